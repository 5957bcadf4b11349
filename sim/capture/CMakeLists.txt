find_package(PkgConfig REQUIRED)
# libzip's own CMake package insists on tools that Debian packs apart.
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

lcdsim_component(capture_io FOLDER io USES lcdsim_judge ZLIB::ZLIB)
lcdsim_component(vcd FOLDER vcd USES lcdsim_capture_io lcdsim_fstapi)
lcdsim_component(table FOLDER table USES lcdsim_capture_io)
lcdsim_component(sigrok FOLDER sigrok USES lcdsim_capture_io PkgConfig::LIBZIP)
lcdsim_component(capture USES lcdsim_sigrok lcdsim_table lcdsim_vcd)
# GCC 12 takes the empty std::optional in an inlined ByteAssembler for an unset value.
target_compile_options(lcdsim_capture PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
