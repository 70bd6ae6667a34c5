/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.signal;

import com.google.common.collect.Sets;
import com.google.common.collect.Streams;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.circuitpce.api.extension.Dialect;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.CandidatePath;
import org.circuitpce.api.tlv.Invalidation;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.StatefulFlag;
import org.circuitpce.api.tlv.Tlv;
import org.circuitpce.impl.engine.state.Lsp;
import org.circuitpce.impl.pcep.lsp.Attributes;
import org.circuitpce.impl.pcep.lsp.Bandwidths;
import org.circuitpce.impl.pcep.lsp.Groups;
import org.circuitpce.impl.pcep.session.Negotiated;

/** What a message tells a router about an LSP besides its path. */
record SignalledAttributes(Set<Integer> extendedFlags, boolean dropUponInvalid, Attributes attributes,
    List<Association> groups,
        Dialect.Wording policy) {
    /**
     * What the router signalled, and nothing that a policy added; for an owned LSP, its intent as far as that is
     * negotiated.
     */
    static SignalledAttributes of(Lsp lsp) {
        var negotiated = lsp.session().negotiated();
        var report = lsp.reported().intended().report();
        return lsp.intent().map(any -> of(lsp, negotiated, negotiated.dialects()::update))
            .orElseGet(() -> new SignalledAttributes(Sets.intersection(report.extendedFlags(), negotiated.lspFlags()),
                report.dropsUponInvalid() && negotiated.dropUponInvalid(), report.attributes(),
                lsp.groups().stream().map(group -> Groups.withStatus(group, lsp.verdict().apart())).toList(),
                Dialect.Wording.NONE));
    }

    /** A group is left only by an LSP that is in it. */
    static SignalledAttributes of(Lsp lsp, Negotiated negotiated,
            Function<CandidatePath, Dialect.Wording> dialect) {
        var intent = lsp.intent().orElseThrow();
        return new SignalledAttributes(Sets.intersection(Set.of(LspExtendedFlags.STRICT_PATH), negotiated.lspFlags()),
            negotiated.dropUponInvalid(), intent.attributes(negotiated.both(StatefulFlag.PATH_RECOMPUTATION)),
            intent.groups(negotiated.bidirectionalType()).stream()
                .filter(association -> negotiated.bothAssociate(association.type()) && (!association.leave()
                    || lsp.groups().stream().map(Association::key).anyMatch(association.key()::equals)))
                .map(association -> Groups.withStatus(association, true)).toList(),
            dialect.apply(intent.candidatePath()).and(new Dialect.Wording(
                intent.binding(negotiated.dialects()).stream().toList(), List.of(), List.of())));
    }

    Stream<Association> associations() {
        return Stream.concat(policy.associations().stream(), groups.stream());
    }

    /** Those of the LSP object. */
    Stream<Tlv> lspTlvs() {
        return Streams.concat(Stream.of(extendedFlags).filter(bits -> !bits.isEmpty()).map(LspExtendedFlags::new),
            Stream.of(new Invalidation(false, true)).filter(any -> dropUponInvalid), policy.lspTlvs().stream());
    }

    /** Whether an owned LSP is as intended, as far as its report tells, and else its record. */
    static boolean isEchoed(Lsp lsp) {
        var all = of(lsp);
        var wanted = all.attributes;
        return !lsp.intent().orElseThrow().isUnsignalled()
            && (!all.dropUponInvalid || lsp.reported().current().report().dropsUponInvalid()) && (wanted.recomputation()
            .isEmpty()
                || wanted.recomputation().equals(lsp.reported().current().report().attributes().recomputation()))
            && Bandwidths.object(lsp.takenBandwidth())
                .equals(Bandwidths.object(lsp.constraints().bandwidth()));
    }
}
