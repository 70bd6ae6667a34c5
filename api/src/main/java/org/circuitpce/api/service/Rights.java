/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.api.service;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The table of rights, for every interface. Whatever it does not name is for admins alone. */
public final class Rights {
    /** The module, and the name, of the container that has all that other roles write. */
    public static final String MODULE = "circuit-pce";
    public static final String CONTAINER = "pce";

    private static final Map<String, Role> RPCS = Map.ofEntries(
        Map.entry("circuit-pce-access:change-password", Role.VIEWER),
        Map.entry("circuit-pce:recompute-lsp", Role.OPERATOR),
        Map.entry("circuit-pce:tear-down-lsp", Role.OPERATOR),
        Map.entry("circuit-pce:restore-lsp", Role.OPERATOR),
        Map.entry("circuit-pce:return-lsp-delegation", Role.OPERATOR),
        Map.entry("circuit-pce:forget-held-path", Role.OPERATOR),
        Map.entry("circuit-pce-routing:move-lsp", Role.OPERATOR),
        Map.entry("circuit-pce-routing:recompute-circuit", Role.OPERATOR),
        Map.entry("circuit-pce-routing:evacuate", Role.OPERATOR),
        Map.entry("circuit-pce-routing:move-back", Role.OPERATOR),
        Map.entry("circuit-pce-service:tear-down-circuit", Role.OPERATOR),
        Map.entry("circuit-pce-service:restore-circuit", Role.OPERATOR),
        Map.entry("ietf-pcep-stats:reset-pcep-statistics-all", Role.OPERATOR),
        Map.entry("circuit-pce-service:remove-lsp", Role.PROVISIONER));
    private static final Map<String, Role> LISTS = Map.of("maintenance", Role.OPERATOR, "circuit", Role.PROVISIONER);
    /** A lock holds up others, so it takes a role that may write. */
    private static final Map<String, Role> NETCONF = Map.ofEntries(
        Map.entry("get", Role.VIEWER),
        Map.entry("get-config", Role.VIEWER),
        Map.entry("get-schema", Role.VIEWER),
        Map.entry("create-subscription", Role.VIEWER),
        Map.entry("close-session", Role.VIEWER),
        Map.entry("edit-config", Role.OPERATOR),
        Map.entry("validate", Role.OPERATOR),
        Map.entry("commit", Role.OPERATOR),
        Map.entry("cancel-commit", Role.OPERATOR),
        Map.entry("discard-changes", Role.OPERATOR),
        Map.entry("lock", Role.OPERATOR),
        Map.entry("unlock", Role.OPERATOR));
    /** The other modules hold the hashes of passwords, the controller's keys, and its rules for logins. */
    private static final Pattern READABLE = Pattern.compile("circuit-pce(?!-access|-audit|-confirmed-commit)[a-z-]*"
        + "|ietf-(pcep|network|yang-library|restconf-monitoring|netconf-monitoring)|nc-notifications");

    private Rights() {
    }

    /** The least role that may read the top-level data of a module. */
    public static Role toRead(String module) {
        return READABLE.matcher(module).matches() ? Role.VIEWER : Role.ADMIN;
    }

    /** For a child of {@code /circuit-pce:pce}. */
    public static Role toWrite(String child) {
        return LISTS.getOrDefault(child, Role.ADMIN);
    }

    /** The least role that may write anything. */
    public static Role toWrite() {
        return Collections.min(LISTS.values());
    }

    public static Role toCall(String module, String rpc, boolean dryRun) {
        var needed = RPCS.getOrDefault(module + ":" + rpc, Role.ADMIN);
        return HarmlessRpcs.contains(module, rpc) || dryRun && needed != Role.ADMIN ? Role.VIEWER : needed;
    }

    /** For an operation of the protocol itself. What it reads or writes is checked besides. */
    public static Role toUseNetconf(String operation) {
        return NETCONF.getOrDefault(operation, Role.ADMIN);
    }

    /** The commands that a role may give and the lists that it may write, without their modules. */
    public static List<String> of(Role role) {
        return Stream.of(RPCS, LISTS).flatMap(table -> table.entrySet().stream())
            .filter(row -> role.covers(row.getValue()))
            .map(row -> row.getKey().substring(row.getKey().indexOf(':') + 1)).sorted().toList();
    }
}
