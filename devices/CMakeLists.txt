find_package(ZLIB REQUIRED)
find_package(BZip2 REQUIRED)

u90_library(u90_devices . u90_cpu ZLIB::ZLIB BZip2::BZip2)
