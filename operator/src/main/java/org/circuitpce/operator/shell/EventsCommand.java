/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import org.apache.karaf.shell.api.action.Command;
import org.apache.karaf.shell.api.action.Completion;
import org.apache.karaf.shell.api.action.Option;
import org.apache.karaf.shell.api.action.lifecycle.Service;
import org.apache.karaf.shell.support.completers.StringsCompleter;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.GetEventsInput1Builder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.EventId;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.EventKind;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEvents;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEventsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.event.page.Event;
import org.opendaylight.yang.gen.v1.urn.ietf.params.xml.ns.yang.ietf.inet.types.rev130715.IpAddressNoZone;
import org.opendaylight.yangtools.yang.common.Uint32;
import org.opendaylight.yangtools.yang.common.Uint64;

@Service
@Command(scope = "pce", name = "events", description = "Shows the end of the journal.")
public final class EventsCommand extends PceCommand {
    private static final int MAX_LIMIT = 1000;

    @Option(name = "--circuit", description = "Only those about this circuit or its LSPs.")
    @Completion(CircuitCompleter.class)
    String circuit;

    @Option(name = "--lsp", description = "Only those about an LSP of this name.")
    @Completion(LspCompleter.class)
    String lsp;

    @Option(name = "--router", aliases = "-r", description = "Only those about this node or address, or its LSPs.")
    @Completion(RouterCompleter.class)
    String router;

    @Option(name = "--kind", description = "Only notification, decision or command.")
    @Completion(value = StringsCompleter.class, values = {"notification", "decision", "command"})
    String kind;

    @Option(name = "--user", description = "Only what this user did or tried.")
    String user;

    @Option(name = "--since", description = "A time as in 2026-03-01T22:00Z, or how long ago as in 30m, 8h or 2d.")
    String since;

    @Option(name = "--until", description = "Likewise.")
    String until;

    @Option(name = "--before", description = "Only those with a lower id.")
    Long before;

    @Option(name = "--limit", description = "The most to show.")
    int limit = 50;

    @Override
    String run(PceClient pce) throws IOException {
        if (limit < 1 || limit > MAX_LIMIT || before != null && before < 0) {
            throw new IOException("--limit must be from 1 to " + MAX_LIMIT + ", and --before cannot be negative");
        }
        var names = NetworkNames.read(pce);
        var search = search();
        var events = new ArrayList<Event>();
        boolean more = false;
        for (IpAddressNoZone address : router == null ? Collections.<IpAddressNoZone>singletonList(null)
                : names.addresses(router)) {
            var page = pce.call(GetEvents.class, search.setPccId(address).build());
            events.addAll(page.nonnullEvent());
            more |= Boolean.TRUE.equals(page.getMore());
        }
        if (events.isEmpty()) {
            requireKnown(pce, names);
        }
        var all = events.stream().distinct().sorted(Comparator.comparing(event -> event.getId().getValue())).toList();
        var shown = all.subList(Math.max(0, all.size() - limit), all.size());
        return Events.table(shown, names, "The journal has no such event.") + (more || all.size() > limit
            ? "There are older ones; add --before " + shown.get(0).getId().getValue() + "." : "");
    }

    private GetEventsInputBuilder search() throws IOException {
        var now = Instant.now();
        return new GetEventsInputBuilder().setCircuit(circuit).setSymbolicPathName(lsp).setNewestFirst(true)
            .addAugmentation(new GetEventsInput1Builder().setUser(user).build())
            .setKind(kind == null ? null : Set.of(Inputs.choice("--kind", kind, EventKind.class)))
            .setStartTime(since == null ? null : Inputs.time("--since", since, now))
            .setStopTime(until == null ? null : Inputs.time("--until", until, now))
            .setBefore(before == null ? null : new EventId(Uint64.valueOf(before))).setLimit(Uint32.valueOf(limit));
    }

    /** What is gone may still have events, so names are doubted only when nothing was found. */
    private void requireKnown(PceClient pce, NetworkNames names) throws IOException {
        new RouterChoice(router, names).requireKnown(pce);
        if (circuit != null) {
            Circuits.ordered(pce, circuit);
        }
        if (lsp != null && OneLspCommand.names(pce, Optional.of(lsp)).findAny().isEmpty()) {
            throw Spelling.unknown("LSP", lsp, OneLspCommand.names(pce, Optional.empty()));
        }
    }
}
