/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.northbound.rpc;

import java.net.InetAddress;
import java.util.ArrayList;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.service.LspState;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.impl.engine.spi.LspDirectory;
import org.circuitpce.impl.northbound.model.OutageModel;
import org.circuitpce.impl.northbound.model.PathModel;
import org.circuitpce.impl.northbound.model.ViolationModel;
import org.circuitpce.impl.northbound.model.YangValues;
import org.circuitpce.impl.ted.TeNode;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.impl.util.Glob;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.answers.rev261221.FindLspsOutput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.Lsp1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsInput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsOutput;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.FindLspsOutputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.LspSummary;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.find.lsps.output.Lsp;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.find.lsps.output.LspBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.search.rev261221.FindLspsInput1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.pcep.circuit.style.rev261220.LspReference;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.pcep.rev250912.OperationalState;
import org.opendaylight.yangtools.yang.common.Uint16;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

/** Answers {@code find-lsps}. */
final class LspSearch {
    private static final int DEFAULT_LIMIT = 100;

    private LspSearch() {
    }

    static FindLspsOutput answer(FindLspsInput input, LspDirectory directory, TeTopology topology) {
        var page = directory.find(test(input).and(byNode(input, topology)),
            YangValues.child(input.getOffset(), Uint32::intValue).orElse(0),
            YangValues.child(input.getLimit(), Uint32::intValue).orElse(DEFAULT_LIMIT));
        var budget = new AnswerBudget();
        var output = new FindLspsOutputBuilder().setTotal(Uint32.valueOf(page.total()))
            .setLsp(budget.take(page.lsps().stream(), AnswerBudget::texts).stream().map(LspSearch::summary).toList());
        if (budget.isSpent()) {
            output.addAugmentation(new FindLspsOutput1Builder().setCutShort(true).build());
        }
        return output.build();
    }

    private static Predicate<LspState> test(FindLspsInput input) {
        var tests = new ArrayList<Predicate<LspState>>();
        YangValues.child(input.getPccId(), YangValues::parse)
            .ifPresent(pcc -> tests.add(lsp -> pcc.equals(Optional.of(lsp.key().pcc()))));
        YangValues.child(input.getPlspId(), Uint32::toJava)
            .ifPresent(id -> tests.add(lsp -> lsp.key().plspId() == id));
        YangValues.child(input.getSymbolicPathName(), Optional::of)
            .ifPresent(name -> tests.add(lsp -> lsp.name().equals(name)));
        YangValues.child(input.getNamePattern(), Glob::new)
            .ifPresent(glob -> tests.add(lsp -> glob.matches(lsp.name().orElse(""))));
        YangValues.child(input.getText(), LspSearch::byText).ifPresent(tests::add);
        Optional.ofNullable(input.getLink()).ifPresent(link -> tests.add(lsp -> lsp.path().links().contains(link)));
        YangValues.child(input.getCircuit(), Optional::of)
            .ifPresent(circuit -> tests.add(lsp -> lsp.circuit().equals(circuit)));
        return tests.stream().reduce(
            switch (Objects.requireNonNullElse(input.getCondition(), FindLspsInput.Condition.Any)) {
                case Any -> LspState::reported;
                case Broken -> LspState::broken;
                case Blocked -> LspState::blocked;
                case Down -> lsp -> lsp.lsp().state() != LspObject.UP && lsp.lsp().state() != LspObject.ACTIVE;
                case Stale -> lsp -> lsp.reported() && lsp.stale();
            }, Predicate::and);
    }

    private static Predicate<LspState> byText(String typed) {
        var text = typed.toLowerCase(Locale.ROOT);
        return lsp -> lsp.name().orElse("").toLowerCase(Locale.ROOT).contains(text)
            || Addresses.text(lsp.key().pcc()).startsWith(text);
    }

    private static Predicate<LspState> byNode(FindLspsInput input, TeTopology topology) {
        var asked = Optional.ofNullable(input.augmentation(FindLspsInput1.class));
        var tests = new ArrayList<Predicate<LspState>>();
        asked.map(FindLspsInput1::getHeadEnd).map(id -> addresses(topology, id::equals))
            .ifPresent(own -> tests.add(lsp -> own.contains(lsp.key().pcc())));
        asked.map(FindLspsInput1::getSearch).map(text -> text.toLowerCase(Locale.ROOT)).ifPresent(text -> {
            var ends = addresses(topology, id -> id.toLowerCase(Locale.ROOT).contains(text));
            tests.add(byText(text).or(lsp -> ends.contains(lsp.key().pcc())
                || destination(lsp).filter(ends::contains).isPresent()));
        });
        return tests.stream().reduce(lsp -> true, Predicate::and);
    }

    private static Set<InetAddress> addresses(TeTopology topology, Predicate<String> id) {
        return topology.nodes().stream().filter(node -> id.test(topology.names().node(node.id())))
            .flatMap(TeNode::allAddresses).collect(Collectors.toSet());
    }

    private static Optional<InetAddress> destination(LspState lsp) {
        return lsp.lsp().tlvs().first(LspIdentifiers.class).map(LspIdentifiers::endpoint);
    }

    /** The leaves that name the LSP, for a builder to copy. */
    static LspReference reference(LspState lsp) {
        return new LspBuilder().setPccId(YangValues.address(lsp.key().pcc()))
            .setPlspId(Uint32.valueOf(lsp.key().plspId())).setLspId(Uint16.valueOf(lsp.key().lspId()))
            .setSymbolicPathName(lsp.name().orElse(null)).build();
    }

    private static Lsp summary(LspState lsp) {
        var summary = new LspBuilder(reference(lsp))
            .setDestination(destination(lsp).map(YangValues::address).orElse(null))
            .setOperationalState(OperationalState.forValue(lsp.lsp().state()))
            .setDelegated(lsp.lsp().has(LspObject.DELEGATE)).setStrictPath(lsp.strict())
            .setHold(lsp.recomputation().map(flags -> flags.force() ? LspSummary.Hold.Force
                : flags.permanent() ? LspSummary.Hold.Permanent : LspSummary.Hold.Plain).orElse(LspSummary.Hold.None))
            .setRecomputationBlocked(lsp.blocked()).setViolation(ViolationModel.of(lsp.violations()))
            .setLink(PathModel.links(lsp.path())).setBandwidth(Uint64.valueOf(lsp.bandwidth()))
            .setCircuit(lsp.circuit().orElse(null)).setTornDown(lsp.tornDown()).setStale(lsp.stale());
        if (lsp.outage().isPresent() || !lsp.reported()) {
            summary.addAugmentation(new Lsp1Builder().setOutage(OutageModel.of(lsp.outage()))
                .setUnreported(YangValues.flag(!lsp.reported())).build());
        }
        return summary.build();
    }
}
