/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.circuit;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.engine.intent.Leg;
import org.circuitpce.impl.engine.spi.StateSink;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.pcep.lsp.Flags;

/** The LSPs that a PCE created for a circuit which is not known, as after an older backup was restored. */
public final class Orphans {
    /** Their circuit may have had any flags. */
    private static final Flags HELD = new Flags(true, Optional.of(new PathRecomputation(false, true)));
    private static final Pattern NAME = Pattern.compile(Stream.of(Leg.values()).map(Leg::label)
        .collect(Collectors.joining("|", "(?s)(.+)\\.(", ")")));

    private final Map<Lsp, HeldKey> listed = new HashMap<>();
    private final StateSink sink;

    public Orphans(StateSink sink) {
        this.sink = sink;
    }

    /** Absent unless it is an orphan. The C flag alone does not tell, since FRR sets it for its own policies. */
    public static Optional<String> circuitOf(Lsp lsp) {
        return lsp.isOwned() || lsp.lastReported().filter(last -> last.newest().report().lsp()
            .has(LspObject.CREATED_BY_PCE)).isEmpty() ? Optional.empty()
            : lsp.name().map(NAME::matcher).filter(Matcher::matches).map(name -> name.group(1));
    }

    public static Flags flagsOf(Lsp lsp) {
        return circuitOf(lsp).isPresent() ? HELD : Flags.NONE;
    }

    /** Lists an LSP that has just been judged, or takes it off the list. */
    public void show(Lsp lsp) {
        var key = lsp.isReported() && circuitOf(lsp).isPresent() ? lsp.key() : null;
        var before = key == null ? listed.remove(lsp) : listed.put(lsp, key);
        if (!Objects.equals(before, key)) {
            Optional.ofNullable(before).ifPresent(old -> sink.orphanChanged(old, false));
            Optional.ofNullable(key).ifPresent(now -> sink.orphanChanged(now, true));
        }
    }
}
