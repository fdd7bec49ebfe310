/** main.c as build.ts compiled it, stored so that the design needs no C compiler. */
export const firmwareImage = new URL("image.hex", import.meta.url);
