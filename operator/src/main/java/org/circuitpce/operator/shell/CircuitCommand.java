/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.util.Objects;
import java.util.Optional;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEventsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.CircuitIntent;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.rev261220.pce.circuit.State;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.Circuit1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.CircuitRouting;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.routing.rev261221.State1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.service.rev270101.ServiceTerms;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.transit.rev270101.LabelRoom;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

@Service
@Command(scope = "pce", name = "circuit", description = "Shows one circuit: its order, its paths and its history.")
public final class CircuitCommand extends OneCircuitCommand {
    @Override
    String run(PceClient pce) throws IOException {
        var order = Circuits.ordered(pce, name);
        var state = Circuits.state(pce, name);
        var names = NetworkNames.read(pce);
        var facts = new Facts().add("Name", name)
            .add("Status", state.map(now -> Text.name(now.getStatus())).orElse("pending"));
        state.ifPresent(now -> addState(facts, now, names));
        var inForce = state.map(now -> ServiceLeaves.state(now).getInForce());
        inForce.ifPresent(terms -> addTerms(facts, terms, Optional.of(terms), terms, TransitLeaves.terms(terms)));
        var ordered = inForce.isEmpty() ? facts : new Facts();
        addTerms(ordered, order, Optional.ofNullable(order.augmentation(Circuit1.class)), ServiceLeaves.terms(order),
            TransitLeaves.terms(order));
        var text = new StringBuilder(facts + (inForce.isEmpty() ? "" : "\nOrdered, and not applied:\n" + ordered));
        for (CircuitLeg leg : CircuitLeg.allOf(state)) {
            var path = leg.path(pce);
            var lines = new Facts().add("Path", leg.role() + ", from " + names.router(leg.lsp().getPccId())
                    + ": " + (path.map(found -> found.getTornDown()).orElse(false) ? "torn down" : leg.status()))
                .add("Links", Text.links(leg.links())).add("SIDs", path.map(Text::hops).orElse(""));
            TransitLeaves.addPolicies(lines, pce, leg.lsp(), path);
            text.append('\n').append(lines.add("Delay", path.map(found -> Text.delay(found.getDelay())).orElse(""))
                .add("Not told", leg.notSignalled()));
        }
        return text + "\n" + Events.history(pce, new GetEventsInputBuilder().setCircuit(name), names);
    }

    private static void addState(Facts facts, State now, NetworkNames names) {
        facts.add("Detail", names.inText(now.getDetail())).add("Paths share",
            ServiceLeaves.shared(ServiceLeaves.state(now)));
        Optional.ofNullable(now.augmentation(State1.class)).ifPresent(paths -> facts
            .add("Active path", paths.getReverseActivePath() == null
                || paths.getReverseActivePath() == paths.getForwardActivePath() ? Text.name(paths.getActivePath())
                : Text.name(paths.getForwardActivePath()) + " from the source, "
                    + Text.name(paths.getReverseActivePath()) + " from the destination")
            .add("Reverts at", Optional.ofNullable(paths.nonnullRestoration().getRevertsAt())
                .map(time -> time.getValue()).orElse("")));
    }

    private static void addTerms(Facts facts, CircuitIntent order, Optional<? extends CircuitRouting> routed,
            ServiceTerms service, Optional<LabelRoom> room) {
        var flags = order.nonnullPathRecomputation();
        facts.add("Ends", order.getSource() + (Boolean.FALSE.equals(order.getBidirectional()) ? " -> " : " <-> ")
                + order.getDestination())
            .add("Bandwidth", Text.rate(Objects.requireNonNullElse(order.getBandwidth(), Uint64.ZERO)))
            .add("Colour", order.getColor())
            .add("Data plane", Objects.requireNonNullElse(order.getDataplane(), CircuitIntent.Dataplane.SrMpls)
                .getName())
            .add("Protection", order.getProtection() != CircuitIntent.Protection.OneToOne ? "none" : "one-to-one, "
                + Objects.requireNonNullElse(order.getDisjointness(), CircuitIntent.Disjointness.Link).getName()
                + (Boolean.TRUE.equals(service.getSrlgDisjoint()) ? "- and srlg" : "") + "-disjoint")
            .add("Hold", Boolean.TRUE.equals(flags.getForce()) ? "force"
                : Boolean.TRUE.equals(flags.getPermanent()) ? "permanent" : "plain")
            .add("Extra labels", room.map(LabelRoom::getExtraLabels).filter(labels -> labels.intValue() > 0)
            .orElse(null))
            .add("Delay bound", Text.delay(order.getMaxDelay())).add("Exclude any", mask(order.getExcludeAny()))
            .add("Include any", mask(order.getIncludeAny())).add("Include all", mask(order.getIncludeAll()));
        routed.ifPresent(routing -> {
            var route = routing.nonnullRoute();
            Optional.ofNullable(routing.getRestoration()).ifPresent(restoration -> facts.add("Restoration", "yes"
                + Optional.ofNullable(restoration.getWaitToRevert()).map(wait -> ", reverting after " + wait + " s")
                    .orElse("")));
            facts.add("Working", route.getWorkingLink()).add("Protect", route.getProtectLink())
                .add("Passes", route.getIncludeNode()).add("Avoids nodes", route.getExcludeNode())
                .add("Avoids links", route.getExcludeLink()).add("Avoids SRLGs", route.getExcludeSrlg())
                .add("Diverse from", route.getDiverseFrom());
        });
    }

    private static String mask(Uint32 groups) {
        return groups == null || groups.intValue() == 0 ? "" : "0x" + Integer.toHexString(groups.intValue());
    }
}
