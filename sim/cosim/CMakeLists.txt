# What every kernel shares: see design/design.h.
lcdsim_component(design
  SOURCES
    design/cache.cpp
    design/child_watch.cpp
    design/clock_finder.cpp
    design/clock_wave.cpp
    design/interface.cpp
    design/port_name.cpp
    design/port_pins.cpp
    design/port_value.cpp
    design/source_set.cpp
    design/synthesis_view.cpp
    design/wiring.cpp
  USES lcdsim_judge)

# Reading and rewriting Verilog, with no simulator.
lcdsim_component(verilog
  SOURCES
    verilog/floating_registers.cpp
    verilog/outline.cpp
    verilog/port_uses.cpp
    verilog/repairs.cpp
    verilog/slice_drivers.cpp
    verilog/tokens.cpp
    verilog/top_finder.cpp
  USES lcdsim_design)

add_subdirectory(verilator)
add_subdirectory(systemc)
add_subdirectory(ghdl)

lcdsim_component(cosim
  SOURCES
    kernels.cpp
    run/bound_script.cpp
    run/bus_answer.cpp
    run/forked_run.cpp
    run/read_delay_check.cpp
    run/reset_trial.cpp
    run/run_here.cpp
    run/run_report.cpp
    run/run_safely.cpp
    run/run_trace.cpp
    run/screen_news.cpp
    run/session.cpp
    run/stop_rule.cpp
    scenario_draft.cpp
    simulate.cpp
  USES
    lcdsim_design
    lcdsim_systemc_kernel
    lcdsim_verilator
    lcdsim_ghdl)
