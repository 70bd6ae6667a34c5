/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.operator.shell;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.circuitpce.operator.client.PceClient;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.audit.rev270101.Event1;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEvents;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.GetEventsInputBuilder;
import org.opendaylight.yang.gen.v1.urn.circuitpce.yang.circuit.pce.events.rev261221.event.page.Event;
import org.opendaylight.yangtools.yang.common.Uint32;

/** The journal's events as a table. */
final class Events {
    private static final Uint32 IN_A_HISTORY = Uint32.valueOf(12);

    private Events() {
    }

    /** The last few. The rest of what a command shows is worth having without them, so this never fails. */
    static String history(PceClient pce, GetEventsInputBuilder search, NetworkNames names) {
        try {
            var page = pce.call(GetEvents.class, search.setNewestFirst(true).setLimit(IN_A_HISTORY).build());
            return table(Lists.reverse(page.nonnullEvent()), names, "The journal has nothing on it.")
                + (Boolean.TRUE.equals(page.getMore()) ? "pce:events has older ones.\n" : "");
        } catch (IOException e) {
            return "The journal cannot be read: " + e.getMessage();
        }
    }

    static String table(List<Event> events, NetworkNames names, String whenEmpty) {
        return Text.table("Id, When, Kind, Who, About, What happened", events, event -> Arrays.asList(
            event.getId().getValue(), event.getTime().getValue().replaceFirst("(\\.\\d{3})\\d+", "$1"),
            Text.name(event.getKind()), who(event), about(event, names), names.inText(event.getDetail())), whenEmpty);
    }

    private static String who(Event event) {
        return Optional.ofNullable(event.augmentation(Event1.class)).filter(audit -> audit.getUser() != null)
            .map(audit -> audit.getUser() + ", " + audit.getOrigin()).orElse("");
    }

    private static String about(Event event, NetworkNames names) {
        if (event.getSymbolicPathName() != null) {
            return event.getSymbolicPathName();
        }
        return event.getCircuit() == null ? names.router(event.getPccId()) : String.join(", ", event.getCircuit());
    }
}
