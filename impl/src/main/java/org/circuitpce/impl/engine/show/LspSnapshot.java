/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine.show;

import com.google.common.collect.Lists;
import java.net.InetAddress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.circuitpce.api.object.Association;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.PolicyColor;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.service.Decision;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.service.Outage;
import org.circuitpce.api.service.PathDescription;
import org.circuitpce.api.service.Violation;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.impl.pcep.lsp.BindingSids;
import org.circuitpce.impl.pcep.lsp.Flags;
import org.circuitpce.impl.pcep.lsp.SegmentList;
import org.circuitpce.impl.pcep.lsp.StateReport;
import org.circuitpce.impl.ted.LinkRef;

/**
 * An instance of an LSP as it is shown.
 *
 * @param summary what holds for the LSP as a whole
 */
record LspSnapshot(LspInstanceId key, Optional<String> name, StateReport report, List<LinkRef> links,
        Optional<PathDescription.Metrics> metrics, long bandwidth, BindingSids bindings, Summary summary,
        List<Decision> history) implements LspState {
    @Override
    public LspObject lsp() {
        return report.lsp();
    }

    @Override
    public Optional<Lspa> lspa() {
        return report.attributes().lspa();
    }

    @Override
    public List<PcepObject> otherObjects() {
        return report.otherObjects();
    }

    @Override
    public int setupType() {
        return report.setupType();
    }

    @Override
    public long srpId() {
        return summary.srpId();
    }

    @Override
    public PathDescription path() {
        return new PathDescription(report.hops(), Lists.transform(links, LinkRef::id), metrics);
    }

    @Override
    public OptionalInt bindingLabel() {
        return bindings.label().stream().mapToInt(Integer::intValue).findFirst();
    }

    @Override
    public Optional<InetAddress> bindingSrv6Sid() {
        return bindings.srv6();
    }

    @Override
    public List<Association> associations() {
        return summary.associations();
    }

    @Override
    public Optional<PolicyColor> color() {
        return report.color();
    }

    @Override
    public List<List<Hop>> furtherSegmentLists() {
        return Lists.transform(report.furtherLists(), SegmentList::hops);
    }

    @Override
    public Optional<String> circuit() {
        return summary.circuit();
    }

    @Override
    public boolean strict() {
        return summary.flags().strict();
    }

    @Override
    public Optional<PathRecomputation> recomputation() {
        return summary.flags().recomputation();
    }

    @Override
    public Optional<String> policy() {
        return summary.policy();
    }

    @Override
    public boolean blocked() {
        return summary.blocked();
    }

    @Override
    public List<Violation> violations() {
        return summary.violations();
    }

    @Override
    public Optional<Outage> outage() {
        return summary.outage();
    }

    @Override
    public boolean reported() {
        return summary.reported();
    }

    @Override
    public boolean tornDown() {
        return summary.tornDown();
    }

    @Override
    public boolean stale() {
        return summary.stale();
    }

    @Override
    public Optional<String> lastUpdateFailure() {
        return summary.lastUpdateFailure();
    }

    record Summary(Flags flags, Optional<String> policy, boolean blocked, List<Violation> violations,
            Optional<Outage> outage, long srpId, boolean tornDown, boolean reported, boolean stale,
            Optional<String> lastUpdateFailure, List<Association> associations, Optional<String> circuit) {
    }
}
