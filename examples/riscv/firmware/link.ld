MEMORY { ram : ORIGIN = 0, LENGTH = 4K }
PHDRS { code PT_LOAD; data PT_LOAD; }

SECTIONS {
  .text : { *(.start) *(.text*) *(.rodata* .srodata*) } > ram :code
  /* The variables that start at zero are in the image too, so nothing has to clear them. */
  .data : ALIGN(4) { *(.data* .sdata*) *(.bss* .sbss*) } > ram :data
  stack_top = ORIGIN(ram) + LENGTH(ram);
}
