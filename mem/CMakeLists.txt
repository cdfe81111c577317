u90_library(u90_mem .)
