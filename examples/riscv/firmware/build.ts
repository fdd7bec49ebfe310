// Compiles the firmware to a hex file of 32-bit words: the stored image, or the file that the argument names.

import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { buildFolder, runTool } from "../tools.js";
import { firmwareImage } from "./image.js";

const folder = buildFolder();
const sources = ["link.ld", "start.S", "main.c"].map((name) => fileURLToPath(new URL(name, import.meta.url)));
const options = "-march=rv32i -mabi=ilp32 -O2 -Wall -Werror -ffreestanding -nostdlib -o firmware.elf -T";
runTool(folder, "riscv64-unknown-elf-gcc", options, ...sources, "-lgcc");
runTool(folder, "riscv64-unknown-elf-objcopy", "-O binary firmware.elf firmware.bin");

const bytes = readFileSync(`${folder}/firmware.bin`);
let text = "";
for (let at = 0; at < bytes.length; at += 4) {
  const word = bytes.readUIntLE(at, Math.min(4, bytes.length - at));
  text += word.toString(16).padStart(8, "0") + (at % 32 === 28 ? "\n" : " ");
}
writeFileSync(process.argv[2] ?? firmwareImage, `${text.trimEnd()}\n`);
console.log(`The firmware has ${bytes.length} bytes`);
