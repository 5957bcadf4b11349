find_package(PkgConfig REQUIRED)
# libzip's own CMake package insists on tools that Debian packs apart.
pkg_check_modules(LIBZIP REQUIRED IMPORTED_TARGET GLOBAL libzip)

lcdsim_component(capture
  SOURCES
    bus_reading.cpp decimal.cpp digitiser.cpp input_file.cpp pin_proposal.cpp private_formats.cpp
    probe_map.cpp recording.cpp signal_table.cpp start_inference.cpp time_base.cpp time_grid.cpp
    timeline.cpp trace.cpp
    io/stream.cpp
    sigrok/metadata.cpp sigrok/sample_scanner.cpp sigrok/session_reader.cpp
    table/cells.cpp table/columns.cpp table/head.cpp table/kinds.cpp table/row_clock.cpp
    table/rows.cpp table/table_reader.cpp
    table/time_axis.cpp
    vcd/body.cpp vcd/fst_reader.cpp vcd/header.cpp vcd/skimmer.cpp vcd/tokens.cpp vcd/vcd_reader.cpp
  USES lcdsim_wave lcdsim_fstapi PkgConfig::LIBZIP ZLIB::ZLIB)
# GCC 12 takes the empty std::optional in an inlined ByteAssembler for an unset value.
target_compile_options(lcdsim_capture PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
