// Copy the text of order.json, and run "Paste JSON as Class" from the right-click menu here.
