/* 256 KB in all. The linker fails if the program does not fit. */
MEMORY {
  flash : ORIGIN = 0, LENGTH = 64K
  ram : ORIGIN = 0x20000000, LENGTH = 192K
}
SECTIONS {
  .text : { KEEP(*(.vectors)) *(.text*) *(.rodata*) } > flash
  .ARM.exidx : { *(.ARM.exidx*) } > flash
  .data : { data_start = .; *(.data*) data_end = .; } > ram AT > flash
  .bss : { bss_start = .; *(.bss*) *(COMMON) bss_end = .; } > ram
  .stack (NOLOAD) : { . = ALIGN(8) + 8K; stack_top = .; } > ram
  data_in_flash = LOADADDR(.data);
}
