u90_library(u90_cpu . u90_mem)
