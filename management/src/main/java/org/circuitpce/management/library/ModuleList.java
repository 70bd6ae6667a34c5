/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.library;

import com.google.common.hash.Hashing;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.opendaylight.yangtools.yang.common.Revision;
import org.opendaylight.yangtools.yang.model.api.EffectiveModelContext;
import org.opendaylight.yangtools.yang.model.api.Module;
import org.opendaylight.yangtools.yang.model.api.ModuleLike;

/** The YANG library in JSON, in the form of RFC 8525 and in that of RFC 7895, which RFC 8040 asks for. */
record ModuleList(EffectiveModelContext models, Collection<? extends Module> listed, String restconfRoot) {
    /** Those of ietf-netconf that the server has. It has all features of the other modules. */
    private static final List<String> NETCONF_FEATURES = List.of("candidate", "confirmed-commit", "rollback-on-error",
        "validate");

    /** As OpenDaylight calls them. */
    private static final String SET = "ODL_modules";
    private static final String SCHEMA = "ODL_schema";

    Map<String, Object> library() {
        return Map.of("ietf-yang-library:yang-library", Map.of("content-id", contentId(),
            "module-set", List.of(Map.of("name", SET, "module",
                modules().filter(this::isNewest).map(this::entry).toList(), "import-only-module",
                modules().filter(module -> !isNewest(module)).map(this::importedEntry).toList())),
            "schema", List.of(Map.of("name", SCHEMA, "module-set", List.of(SET))),
            "datastore", Stream.of("candidate", "running", "operational")
                .map(name -> Map.of("name", "ietf-datastores:" + name, "schema", SCHEMA)).toList()));
    }

    Map<String, Object> legacy() {
        return Map.of("ietf-yang-library:modules-state",
            Map.of("module-set-id", contentId(), "module", modules().map(this::legacyEntry).toList()));
    }

    private Stream<? extends Module> modules() {
        return listed.stream();
    }

    /** The same on every member, and after a restart. */
    String contentId() {
        return Hashing.farmHashFingerprint64().hashUnencodedChars(modules().map(this::location).sorted()
            .collect(Collectors.joining(" "))).toString();
    }

    private Map<String, Object> entry(Module module) {
        var entry = source(module);
        entry.put("namespace", module.getNamespace().toString());
        entry.put("feature", features(module));
        entry.put("deviation", deviations(module).map(Module::getName).toList());
        entry.put("submodule", module.getSubmodules().stream().map(this::source).toList());
        return withoutEmptyLists(entry);
    }

    /** The controller has two revisions of a few modules, and only one can be implemented. */
    private Map<String, Object> importedEntry(Module module) {
        var entry = source(module);
        entry.put("namespace", module.getNamespace().toString());
        entry.put("revision", revision(module));
        return entry;
    }

    private Map<String, Object> source(ModuleLike module) {
        var source = new HashMap<String, Object>(
            Map.of("name", module.getName(), "location", List.of(location(module))));
        module.getRevision().ifPresent(revision -> source.put("revision", revision.toString()));
        return source;
    }

    private Map<String, Object> legacyEntry(Module module) {
        var entry = legacySource(module);
        entry.put("namespace", module.getNamespace().toString());
        entry.put("conformance-type", isNewest(module) ? "implement" : "import");
        entry.put("feature", features(module));
        entry.put("deviation",
            deviations(module).map(other -> Map.of("name", other.getName(), "revision", revision(other))).toList());
        entry.put("submodule", module.getSubmodules().stream().map(this::legacySource).toList());
        return withoutEmptyLists(entry);
    }

    private Map<String, Object> legacySource(ModuleLike module) {
        return new HashMap<>(
            Map.of("name", module.getName(), "revision", revision(module), "schema", location(module)));
    }

    boolean isNewest(Module module) {
        return models.findModules(module.getName()).iterator().next().equals(module);
    }

    static List<String> features(Module module) {
        return module.getName().equals("ietf-netconf") ? NETCONF_FEATURES
            : module.getFeatures().stream().map(feature -> feature.getQName().getLocalName()).distinct().toList();
    }

    Stream<? extends Module> deviations(Module module) {
        return modules().filter(other -> other.getDeviations().stream().anyMatch(deviation ->
            deviation.getTargetPath().lastNodeIdentifier().getModule().equals(module.getQNameModule())));
    }

    private String location(ModuleLike module) {
        return restconfRoot + "/modules/" + module.getName()
            + module.getRevision().map(revision -> "?revision=" + revision).orElse("");
    }

    static String revision(ModuleLike module) {
        return module.getRevision().map(Revision::toString).orElse("");
    }

    private static Map<String, Object> withoutEmptyLists(Map<String, Object> entry) {
        entry.values().removeIf(List.of()::equals);
        return entry;
    }
}
