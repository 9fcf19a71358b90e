// Joins screenshots into a looping GIF.
import gifenc from "gifenc";
import { PNG } from "pngjs";

const { applyPalette, GIFEncoder, quantize } = gifenc;
const UNCHANGED = 255;
const KEEP_LAST_FRAME = 1;

/** Each frame is `{ png, milliseconds }`, and all have one size. */
export function encodeAnimation(frames) {
  const images = frames.map(({ png }) => PNG.sync.read(png));
  // With one palette a pixel that stays has the same index in each frame, and leaving those out keeps the file small.
  const colours = quantize(new Uint8Array(Buffer.concat(images.map(({ data }) => data))), UNCHANGED);
  const palette = Array.from({ length: UNCHANGED + 1 }, (_, index) => colours[index] ?? [0, 0, 0]);
  const indexed = images.map(({ data }) => applyPalette(new Uint8Array(data), colours));

  const gif = GIFEncoder();
  images.forEach(({ width, height }, index) => {
    const pixels = indexed[index].map((colour, at) => (colour === indexed[index - 1]?.[at] ? UNCHANGED : colour));
    gif.writeFrame(pixels, width, height, {
      ...(index === 0 ? { palette } : { transparent: true, transparentIndex: UNCHANGED }),
      delay: frames[index].milliseconds,
      dispose: KEEP_LAST_FRAME,
    });
  });
  gif.finish();
  return gif.bytes();
}
