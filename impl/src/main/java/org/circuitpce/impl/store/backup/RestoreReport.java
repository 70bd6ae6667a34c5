/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.backup;

import com.google.common.base.Ascii;
import com.google.common.hash.Hashing;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.northbound.tree.Edit;
import org.circuitpce.impl.northbound.tree.Leaves;

/** What a restore would do, in lines that are safe to print. */
public final class RestoreReport {
    private static final int MAX_NAMED = 20;
    private static final int MAX_LINE = 400;

    private final Map<Kind, Map<Effect, Section>> sections = new EnumMap<>(Kind.class);
    private long differences;
    private long fingerprint;

    RestoreReport() {
    }

    void add(Edit edit) {
        var kind = switch (edit.kind()) {
            case "circuit" -> Kind.CIRCUIT;
            case "lsp-policy" -> Kind.POLICY;
            case "maintenance" -> Kind.MAINTENANCE;
            case "user" -> Kind.USER;
            case "network" -> Kind.NETWORK;
            case "node" -> Kind.NODE;
            case "link" -> Kind.LINK;
            default -> Kind.SETTING;
        };
        var effect = edit.after().isEmpty() ? Effect.REMOVE
            : edit.before().isEmpty() ? Effect.BRING_BACK : Effect.CHANGE;
        var name = kind == Kind.SETTING ? edit.kind() + edit.key().map(key -> " " + key).orElse("")
            : edit.key().orElseThrow();
        var detail = effect == Effect.CHANGE || kind == Kind.SETTING ? edit.changes((old, now) -> old + " -> " + now)
            : summary(kind, new Leaves(edit.after().or(edit::before).orElseThrow()));
        // A sum, since the differences come in no order.
        fingerprint += Hashing.murmur3_128()
            .hashUnencodedChars(List.of(kind, effect, name, detail).toString()).asLong();
        add(kind, effect, name, detail);
    }

    private void add(Kind kind, Effect effect, String name, String detail) {
        differences++;
        var section = sections.computeIfAbsent(kind, any -> new EnumMap<>(Effect.class))
            .computeIfAbsent(effect, any -> new Section());
        section.count++;
        section.lines.add(Ascii.truncate(detail.isEmpty() ? name : name + ": " + detail, MAX_LINE, "..."));
        if (kind != Kind.CIRCUIT && section.lines.size() > MAX_NAMED) {
            section.lines.pollLast();
        }
    }

    void addHeldPath(Effect effect, String name, String detail) {
        add(Kind.HELD_PATH, effect, name, detail);
    }

    private static String summary(Kind kind, Leaves thing) {
        return switch (kind) {
            case CIRCUIT -> "from " + thing.text("source") + " to " + thing.text("destination")
                + thing.child("bandwidth").map(bandwidth -> ", " + bandwidth.text() + " bit/s").orElse("");
            case USER -> thing.text("role");
            case NETWORK -> "nodes " + count(thing, "node") + ", links " + count(thing, "link");
            default -> "";
        };
    }

    private static long count(Leaves network, String list) {
        return network.child(list).map(found -> found.children().count()).orElse(0L);
    }

    public long differences() {
        return differences;
    }

    /** Held paths do not count, since routers change them. */
    public String fingerprint() {
        return Long.toHexString(fingerprint);
    }

    public String text() {
        var lines = new ArrayList<String>();
        sections.forEach((kind, effects) -> effects.forEach((effect, section) -> {
            lines.add("%s %d %s%s:".formatted(effect.verb, section.count, section.count == 1 ? kind.one : kind.many,
                kind == Kind.CIRCUIT ? effect.forCircuits : ""));
            section.lines.forEach(line -> lines.add("  " + printable(kind, line)));
            if (section.count > section.lines.size()) {
                lines.add("  and " + (section.count - section.lines.size()) + " more");
            }
        }));
        return String.join("\n", lines);
    }

    /** The name of an LSP is stored with its escapes, which are not to be escaped again. */
    private static String printable(Kind kind, String line) {
        var text = Bytes.utf8(line).toText();
        return kind == Kind.HELD_PATH ? text.replace("\\x5cx", "\\x") : text;
    }

    enum Effect {
        REMOVE("Remove", " (the LSPs stay on the routers as orphans)"),
        BRING_BACK("Bring back", " (LSPs that the routers lack are built)"),
        CHANGE("Change", " (as an edit would, so paths without a flag may move)");

        private final String verb;
        private final String forCircuits;

        Effect(String verb, String forCircuits) {
            this.verb = verb;
            this.forCircuits = forCircuits;
        }
    }

    private enum Kind {
        CIRCUIT("circuit", "circuits"),
        POLICY("policy", "policies"),
        MAINTENANCE("maintenance", "maintenances"),
        USER("user", "users"),
        NETWORK("network", "networks"),
        NODE("node", "nodes"),
        LINK("link", "links"),
        SETTING("setting", "settings"),
        HELD_PATH("held path", "held paths");

        private final String one;
        private final String many;

        Kind(String one, String many) {
            this.one = one;
            this.many = many;
        }
    }

    private static final class Section {
        private final NavigableSet<String> lines = new TreeSet<>();
        private long count;
    }
}
