#include "link/option_table.h"

#include "link/format.h"
#include "link/options.h"

#define FIELD(name) offsetof(LinkOptions, name)
#define ON(name) LINK_SET_BOOL, FIELD(name), true
#define OFF(name) LINK_SET_BOOL, FIELD(name), false
#define CHOOSE(name, choice) LINK_SET_INT, FIELD(name), choice
#define BITS(name, bits) LINK_SET_BITS, FIELD(name), bits
#define TEXT(name) LINK_STORE_TEXT, FIELD(name), 0
#define LIST(name) LINK_APPEND_TEXT, FIELD(name), 0
#define NUMBER(name, base) LINK_STORE_NUMBER, FIELD(name), base
#define DO(action, detail) action, 0, detail
#define HARMLESS DO(LINK_HARMLESS, 0)
#define IGNORED DO(LINK_IGNORED, 0)
#define REFUSED DO(LINK_REFUSED, 0)

const LinkOptionRow link_option_rows[] = {
    // Inputs.
    {"l= library=", DO(LINK_ADD_INPUT, INPUT_LIBRARY)},
    {"L= library-path=", LIST(folders)},
    {"T= script=", DO(LINK_ADD_INPUT, INPUT_ITEM)},
    {"Bstatic static dn non_shared", ON(modes.is_static)},
    {"Bdynamic dy call_shared", OFF(modes.is_static)},
    {"as-needed", ON(modes.is_as_needed)},
    {"no-as-needed", OFF(modes.is_as_needed)},
    {"whole-archive", ON(modes.is_whole_archive)},
    {"no-whole-archive", OFF(modes.is_whole_archive)},
    {"copy-dt-needed-entries add-needed", ON(modes.offers_dependencies)},
    {"no-copy-dt-needed-entries no-add-needed", OFF(modes.offers_dependencies)},
    {"start-group (", DO(LINK_ADD_INPUT, INPUT_GROUP_START)},
    {"end-group )", DO(LINK_ADD_INPUT, INPUT_GROUP_END)},
    {"push-state", DO(LINK_PUSH_MODES, 0)},
    {"pop-state", DO(LINK_POP_MODES, 0)},
    {"rpath-link=", LIST(link_paths)},
    {"m=", DO(LINK_EMULATION, 0)},

    // The kind of output, and how it is loaded.
    {"shared Bshareable", CHOOSE(kind, OUTPUT_SHARED_LIBRARY)},
    {"relocatable r", CHOOSE(kind, OUTPUT_RELOCATABLE)},
    {"pie pic-executable", ON(is_position_independent)},
    {"no-pie", OFF(is_position_independent)},
    {"entry= e=", TEXT(entry)},
    {"soname= h=", TEXT(soname)},
    {"dynamic-linker= I=", TEXT(interpreter)},
    {"no-dynamic-linker", ON(omits_interpreter)},
    {"init=", TEXT(initializer)},
    {"fini=", TEXT(finalizer)},
    {"rpath=", LIST(run_paths)},
    {"R=", DO(LINK_RUN_PATH, 0)},
    {"disable-new-dtags", ON(uses_old_rpath)},
    {"enable-new-dtags", OFF(uses_old_rpath)},
    {"hash-style=gnu", CHOOSE(hash_style, HASH_GNU)},
    {"hash-style=sysv", CHOOSE(hash_style, HASH_SYSV)},
    {"hash-style=both", CHOOSE(hash_style, HASH_BOTH)},
    {"z=now", ON(binds_now)},
    {"z=lazy", OFF(binds_now)},
    {"z=norelro", ON(omits_relro)},
    {"z=relro", OFF(omits_relro)},
    {"z=execstack", CHOOSE(executable_stack, POLICY_ALLOW)},
    {"z=noexecstack", CHOOSE(executable_stack, POLICY_FORBID)},
    {"z=stack-size=", NUMBER(stack_size, 0)},
    {"z=origin", BITS(flags, FLAG_ORIGIN)},
    {"z=global", BITS(more_flags, MORE_GLOBAL)},
    {"z=nodelete", BITS(more_flags, MORE_NO_DELETE)},
    {"z=initfirst", BITS(more_flags, MORE_INITIALIZE_FIRST)},
    {"z=nodlopen", BITS(more_flags, MORE_NO_OPEN)},
    {"z=interpose", BITS(more_flags, MORE_INTERPOSE)},
    {"z=nodefaultlib", BITS(more_flags, MORE_NO_DEFAULT_FOLDERS)},

    // Symbols.
    {"undefined= u=", LIST(undefined)},
    {"require-defined=", LIST(required)},
    {"wrap=", LIST(wrapped)},
    {"defsym=", LIST(definitions)},
    {"allow-multiple-definition z=muldefs", ON(allows_multiple_definitions)},
    {"export-dynamic E", ON(exports_everything)},
    {"no-export-dynamic", OFF(exports_everything)},
    {"export-dynamic-symbol=", LIST(exported)},
    {"dynamic-list=", LIST(dynamic_lists)},
    {"dynamic-list-data", ON(exports_data)},
    {"version-script=", LIST(version_scripts)},
    {"default-symver", ON(versions_by_soname)},
    {"exclude-libs=", LIST(hidden_archives)},
    {"Bsymbolic", CHOOSE(symbolic_binding, SYMBOLIC_ALL)},
    {"Bsymbolic-functions", CHOOSE(symbolic_binding, SYMBOLIC_FUNCTIONS)},
    {"Bno-symbolic", CHOOSE(symbolic_binding, SYMBOLIC_NONE)},

    // Checks.
    {"no-undefined z=defs", CHOOSE(undefined_in_objects, POLICY_FORBID)},
    {"z=undefs", CHOOSE(undefined_in_objects, POLICY_ALLOW)},
    {"no-allow-shlib-undefined", CHOOSE(undefined_in_libraries, POLICY_FORBID)},
    {"allow-shlib-undefined", CHOOSE(undefined_in_libraries, POLICY_ALLOW)},
    {"unresolved-symbols=report-all", DO(LINK_UNRESOLVED, 0)},
    {"unresolved-symbols=ignore-in-object-files", DO(LINK_UNRESOLVED, IN_OBJECTS)},
    {"unresolved-symbols=ignore-in-shared-libs", DO(LINK_UNRESOLVED, IN_LIBRARIES)},
    {"unresolved-symbols=ignore-all", DO(LINK_UNRESOLVED, IN_OBJECTS | IN_LIBRARIES)},
    {"no-undefined-version", ON(forbids_undefined_versions)},
    {"undefined-version", OFF(forbids_undefined_versions)},
    {"z=text", ON(forbids_text_relocations)},
    {"z=notext z=textoff", OFF(forbids_text_relocations)},
    {"z=nocopyreloc", ON(forbids_copy_relocations)},
    {"fatal-warnings", ON(has_fatal_warnings)},
    {"no-fatal-warnings", OFF(has_fatal_warnings)},
    {"warn-common", ON(warns_of_common)},
    {"warn-execstack", ON(warns_of_executable_stack)},
    {"no-warn-execstack", OFF(warns_of_executable_stack)},

    // Contents and layout.
    {"gc-sections", ON(collects_garbage)},
    {"no-gc-sections", OFF(collects_garbage)},
    {"strip-all s", ON(strips_symbols)},
    {"strip-debug S", ON(strips_debug_information)},
    {"discard-all x", ON(strips_local_symbols)},
    {"no-relax", ON(omits_relaxation)},
    {"relax", OFF(omits_relaxation)},
    {"sort-section=name", CHOOSE(section_order, SORT_BY_NAME)},
    {"sort-section=alignment", CHOOSE(section_order, SORT_DESCENDING)},
    {"sort-common sort-common=descending", CHOOSE(common_order, SORT_DESCENDING)},
    {"sort-common=ascending", CHOOSE(common_order, SORT_ASCENDING)},
    {"z=max-page-size=", NUMBER(page_size, 0)},
    {"Ttext-segment=", NUMBER(base_address, 16)},
    {"build-id build-id=sha1 build-id=tree", DO(LINK_BUILD_ID, 20)},
    {"build-id=md5 build-id=uuid", DO(LINK_BUILD_ID, 16)},
    {"build-id=fast", DO(LINK_BUILD_ID, 8)},
    {"build-id=none", DO(LINK_BUILD_ID, 0)},
    {"build-id=sha256", IGNORED},
    {"build-id=", TEXT(build_id)},

    // Reports.
    {"v V verbose verbose=", ON(shows_version)},
    {"version", ON(shows_only_version)},
    {"Map=", TEXT(map_path)},
    {"print-map M", DO(LINK_PRINT_MAP, 0)},
    {"trace t", ON(shows_inputs)},
    {"print-gc-sections", ON(shows_collected_sections)},

    // What is always so.
    {"eh-frame-hdr", HARMLESS},
    {"discard-locals X", HARMLESS},
    {"warn-once", HARMLESS},
    {"no-warn-rwx-segments", HARMLESS},
    {"no-warn-search-mismatch", HARMLESS},
    {"no-demangle", HARMLESS},
    {"icf=none", HARMLESS},
    {"sort-section=none", HARMLESS},
    {"compress-debug-sections=none", HARMLESS},
    {"z=separate-code", HARMLESS},
    {"z=nocombreloc", HARMLESS},
    {"z=nopack-relative-relocs", HARMLESS},
    {"nostdlib", HARMLESS}, // ld's own folders are not searched. The compiler's are, as with gcc.
    // What changes only the look of messages, the cost of the link, or the size of its output.
    {"demangle demangle=", HARMLESS},
    {"color-diagnostics color-diagnostics=", HARMLESS},
    {"no-warn-mismatch", HARMLESS},
    {"no-keep-memory", HARMLESS},
    {"reduce-memory-overheads", HARMLESS},
    {"hash-size=", HARMLESS},
    {"g", HARMLESS},
    {"O=", HARMLESS},
    {"z=noseparate-code", HARMLESS},
    {"z=combreloc", HARMLESS},
    {"z=pack-relative-relocs", HARMLESS},
    {"z=common-page-size=", HARMLESS},

    {"icf=safe icf=all", IGNORED},
    {"compress-debug-sections=zlib compress-debug-sections=zlib-gnu", IGNORED},
    {"compress-debug-sections=zlib-gabi compress-debug-sections=zstd", IGNORED},

    // An option that has no row is refused too. These would be mistaken for -T, -e or -u.
    {"Ttext= Tdata= Tbss= Trodata-segment= Tldata-segment=", REFUSED},
    {"emit-relocs", REFUSED},
    {"unique unique=", REFUSED},
    {0},
};
