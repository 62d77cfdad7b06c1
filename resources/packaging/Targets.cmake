# What every target of the project shares.

function(flowfront_set_warnings target)
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion $<$<BOOL:${FLOWFRONT_WERROR}>:-Werror>)
    if(CMAKE_CXX_COMPILER_ID MATCHES Clang)
        # Gives -Wconversion the meaning that it has in GCC.
        target_compile_options(${target} PRIVATE -Wno-sign-conversion)
    elseif(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
        # GCC 12 raises this falsely inside std::string (its bug 105329).
        target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
endfunction()

function(flowfront_set_options target)
    target_compile_features(${target} PUBLIC cxx_std_20)
    flowfront_set_warnings(${target})
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${FLOWFRONT_UNITY} UNITY_BUILD_MODE GROUP)
endfunction()

# Adds the sources under each folder to a target. A folder is one unity group, so names in its unnamed
# namespaces must differ.
function(flowfront_add_folders target)
    foreach(folder IN LISTS ARGN)
        file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp ${folder}/*.h)
        list(FILTER sources EXCLUDE REGEX /tests/package/client/) # A project of its own.
        target_sources(${target} PRIVATE ${sources})
        if(sources)
            string(MAKE_C_IDENTIFIER ${folder} group)
            set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
        endif()
    endforeach()
endfunction()

function(flowfront_use_moc target)
    # Qt 6.4's moc cannot parse libstdc++'s <concepts>, and has no need to: this is that header's include guard.
    set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOMOC_MOC_OPTIONS -D_GLIBCXX_CONCEPTS)
endfunction()

# Unity builds parse Qt once a folder; without them a precompiled header does that job.
function(flowfront_precompile target)
    if(NOT FLOWFRONT_UNITY)
        target_precompile_headers(${target} PRIVATE ${ARGN})
    endif()
endfunction()
