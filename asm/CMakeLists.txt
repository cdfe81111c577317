pkg_check_modules(LIBELF REQUIRED IMPORTED_TARGET GLOBAL libelf)
u90_library(u90_asm . u90_cpu u90_mem PkgConfig::LIBELF m)
