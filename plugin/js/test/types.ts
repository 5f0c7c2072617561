// Compiled and never run: the declarations accept what the manual shows, and refuse mistakes.
import {Document, SpanvgError, render} from "spanvg";

export async function use(file: File, context: CanvasRenderingContext2D): Promise<Blob> {
  const document = await Document.load(file, {fonts: [new ArrayBuffer(0)], at: "none"});
  for (const frame of document.frames({fps: 10})) context.putImageData(frame.imageData(), 0, 0);
  // @ts-expect-error Fonts are for loading.
  document.render({fonts: []});
  // @ts-expect-error There is no such format.
  await render("", {format: "bmp"});
  return new Blob([await render("", {width: "10cm", format: "pdf", limits: {elements: 9}})]);
}

export const lineOf = (error: unknown): number => (error instanceof SpanvgError ? error.line : 0);
