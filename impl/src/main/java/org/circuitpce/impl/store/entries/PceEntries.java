/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.store.entries;

import java.time.Instant;
import java.util.List;
import java.util.Set;
import org.circuitpce.api.service.LspInstanceId;
import org.circuitpce.api.service.LspState;
import org.circuitpce.impl.northbound.model.OutageModel;
import org.circuitpce.impl.northbound.model.ViolationModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.TeTopology;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.Lsp2Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.Pce;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Problems;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.ProblemsBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Topology;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.TopologyBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.Violations;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.topology.Rejected;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.topology.RejectedBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.violations.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.violations.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.violations.LspKey;
import org.opendaylight.yangtools.yang.binding.InstanceIdentifier;
import org.opendaylight.yangtools.yang.binding.util.BindingMap;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The state under {@code /circuit-pce:pce}. */
public final class PceEntries {
    public static final InstanceIdentifier<Pce> PATH = InstanceIdentifier.create(Pce.class);
    public static final InstanceIdentifier<Topology> TOPOLOGY = PATH.child(Topology.class);
    public static final InstanceIdentifier<Problems> PROBLEMS = PATH.child(Problems.class);

    private PceEntries() {
    }

    public static InstanceIdentifier<Lsp> violationPath(LspInstanceId id) {
        return PATH.child(Violations.class).child(Lsp.class, key(id));
    }

    private static LspKey key(LspInstanceId id) {
        return new LspKey(Uint16.valueOf(id.lspId()), YangValues.address(id.pcc()), Uint32.valueOf(id.plspId()));
    }

    public static Lsp violation(LspState lsp) {
        var entry = new LspBuilder().withKey(key(lsp.key())).setSymbolicPathName(lsp.name().orElse(null))
            .setRecomputationBlocked(lsp.blocked()).setViolation(ViolationModel.of(lsp.violations()));
        if (lsp.outage().isPresent()) {
            entry.addAugmentation(new Lsp2Builder().setOutage(OutageModel.of(lsp.outage())).build());
        }
        return entry.build();
    }

    public static Topology topology(TeTopology topology) {
        return new TopologyBuilder().setNodes(Uint32.valueOf(topology.nodes().size()))
            .setLinks(Uint32.valueOf(topology.links().size())).setChanged(YangValues.time(Instant.now()))
            .setRejected(topology.rejections().stream().map(rejection -> new RejectedBuilder()
                .setKind(rejection.isNode() ? Rejected.Kind.Node : Rejected.Kind.Link).setId(rejection.id())
                .setReason(rejection.reason()).build()).collect(BindingMap.toMap()))
            .build();
    }

    public static Problems problems(List<String> problems) {
        return new ProblemsBuilder().setProblem(problems.isEmpty() ? null : Set.copyOf(problems)).build();
    }
}
