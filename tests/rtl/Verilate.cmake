# Verilates each Build of master_rig.h from RTL into OUTPUT, as masters.h and masters.cpp.
# Verilator names its files by their contents, so they can be listed only after it has run.
file(GLOB design_files RELATIVE "${RTL}" "${RTL}/*.sv")
file(REMOVE_RECURSE "${OUTPUT}")
file(MAKE_DIRECTORY "${OUTPUT}")
set(header "")

macro(verilate name)
  execute_process(COMMAND "${VERILATOR}" --cc --top-module lcd_master --prefix V${name}
                          --Mdir "${OUTPUT}" ${ARGN} ${design_files}
                  WORKING_DIRECTORY "${RTL}" COMMAND_ERROR_IS_FATAL ANY)
  string(APPEND header "#include \"V${name}.h\"\n")
endmacro()

verilate(WriteOnly8 -GClkHz=50000000 -GReads=0)
verilate(Timed4 -GClkHz=1000000 -GBusWidth=4 -GEnables=2)
verilate(Polled8 -GClkHz=12000000 -GPollBusy=1)
verilate(Polled4 -GClkHz=7372800 -GBusWidth=4 -GEnables=2 -GPollBusy=1)

file(GLOB sources RELATIVE "${OUTPUT}" "${OUTPUT}/*.cpp")
list(APPEND sources verilated.cpp verilated_threads.cpp)
# Each build's common header refuses to follow that of another, unless this macro is undefined.
list(TRANSFORM sources REPLACE ".+" "#undef VL_PCH_INCLUDED\n#include \"\\0\"\n")
file(WRITE "${OUTPUT}/masters.cpp" ${sources})
file(WRITE "${OUTPUT}/masters.h" "${header}")
