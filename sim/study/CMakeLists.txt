option(QUAYSIM_MPI "Share out runs under mpirun, if MPI is installed" ON)
if(QUAYSIM_MPI)
  set(MPI_CXX_SKIP_MPICXX ON)
  find_package(MPI COMPONENTS CXX)
endif()

quaysim_library(quaysim_study FOLDERS statistics format measures cases questions store workers studies results
                LINKS quaysim_sim quaysim_io nlohmann_json::nlohmann_json)
target_compile_definitions(quaysim_study PRIVATE QUAYSIM_VERSION="${PROJECT_VERSION}")
# Their templates are slow to optimise, and a study spends no time in them.
set_source_files_properties(results/json_files.cpp statistics/quantiles.cpp PROPERTIES COMPILE_OPTIONS -O1)

if(QUAYSIM_MPI AND MPI_CXX_FOUND)
  target_link_libraries(quaysim_study PRIVATE MPI::MPI_CXX)
  set_source_files_properties(workers/mpi_world.cpp PROPERTIES COMPILE_DEFINITIONS QUAYSIM_WITH_MPI)
  # SimGrid's library has simulated functions with MPI's names, so the real ones must be linked ahead of it.
  set(mpi_libraries ${MPI_CXX_LIBRARIES})
  list(FILTER mpi_libraries EXCLUDE REGEX "mpi_cxx")
  list(JOIN mpi_libraries "," mpi_libraries)
  target_link_options(quaysim_study INTERFACE "LINKER:--push-state,--no-as-needed,${mpi_libraries},--pop-state")
  set(QUAYSIM_MPI_FOUND ON CACHE INTERNAL "Whether quaysim is built with MPI")
else()
  set(QUAYSIM_MPI_FOUND OFF CACHE INTERNAL "Whether quaysim is built with MPI")
endif()
