# Builds for finding faults. SIMFS_FUZZ needs clang, and SIMFS_SANITIZE gcc.
option(SIMFS_SANITIZE "Build with ASan and UBSan, and run the tests under them" OFF)
option(SIMFS_FUZZ "Build the libFuzzer programs, with ASan and UBSan" OFF)

if(SIMFS_SANITIZE OR SIMFS_FUZZ)
    set(sanitizers -fsanitize=address,undefined -fno-sanitize-recover=all)
    add_compile_options(${sanitizers} -g -O1 -fno-omit-frame-pointer)
    add_link_options(${sanitizers})
endif()

if(SIMFS_FUZZ)
    # Edges alone. Tracing comparisons, UBSan's among them, costs more than it finds in codings of single bytes.
    add_compile_options(-fsanitize-coverage=inline-8bit-counters,pc-table -gline-tables-only)
    # UBSan's reports would double the code and its edges. A trap leaves ASan to show the place.
    add_compile_options(-fsanitize-trap=undefined)
endif()

if(SIMFS_SANITIZE)
    # tshark itself is not built with ASan, so the runtime is preloaded; its own leaks at exit are not ours.
    execute_process(COMMAND ${CMAKE_C_COMPILER} -print-file-name=libasan.so
        OUTPUT_VARIABLE asan_runtime OUTPUT_STRIP_TRAILING_WHITESPACE)
    # A preloaded runtime starts at the first malloc. In editcap that comes while p11-kit holds glibc's locale lock, and
    # the program hangs. An empty library whose constructor runs before all others starts the runtime in time.
    file(CONFIGURE OUTPUT start_asan.c CONTENT "int simfs_start_asan;\n")
    add_library(start_asan MODULE ${PROJECT_BINARY_DIR}/start_asan.c)
    set_target_properties(start_asan PROPERTIES LIBRARY_OUTPUT_DIRECTORY plugins LINK_OPTIONS "${sanitizers};-zinitfirst")
    set(preload ${asan_runtime}:{plugins}/libstart_asan.so)
    set(SIMFS_TSHARK_ENV "LD_PRELOAD=${preload} ASAN_OPTIONS=detect_leaks=0 WIRESHARK_DEBUG_WMEM_OVERRIDE=simple")
endif()
