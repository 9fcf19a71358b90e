import { inEachLanguage } from "../../support/contract";

const LOGIN = { type: "login", org: { name: "o" }, note: "n", payload: { user: "ada", device: "phone" } };
const MAIL = { type: "mail", payload: { to: "bo", subject: "Hi" } };
const UPLOAD = { type: "upload", payload: { file: "a.png", size: 3 } };

inEachLanguage("A union of events that is updated", {
  "gains a variant with the optional keys of the others": (app) =>
    app
      .paste({ events: [LOGIN, MAIL] })
      .update({ events: [{ ...UPLOAD, note: "n" }] })
      .loads({ events: [LOGIN, MAIL, UPLOAD, { ...UPLOAD, org: LOGIN.org }] }),
  "gives a new variant its own type for a key that does not fit": (app) =>
    app
      .paste({ events: [LOGIN, MAIL] })
      .update({ events: [{ ...UPLOAD, note: 1 }] })
      .loads({ events: [LOGIN, { ...UPLOAD, note: 2 }] }),
  "gains a variant in tolerant code": (app) =>
    app
      .paste({ events: [LOGIN, MAIL] }, { checks: "tolerant" })
      .update({ events: [UPLOAD] })
      .loads({ events: [{ ...UPLOAD, org: null }, { type: "ping", payload: [] }, MAIL] }),
});
