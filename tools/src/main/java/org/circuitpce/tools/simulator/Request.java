/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.PathAttributes;
import org.circuitpce.api.object.PcepObject;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.tlv.PathSetupType;

/** One request of a PCUpd or PCInitiate: its SRP and the objects up to the next. */
record Request(PcepMessage message, Srp srp) {
    static List<Request> of(PcepMessage message) {
        var objects = message.objects();
        var starts = IntStream.rangeClosed(0, objects.size())
            .filter(at -> at == objects.size() || objects.get(at).body() instanceof Srp).toArray();
        return IntStream.range(1, starts.length).mapToObj(i -> new Request(
            new PcepMessage(message.type(), objects.subList(starts[i - 1], starts[i])),
            (Srp) objects.get(starts[i - 1]).body())).toList();
    }

    Optional<LspObject> lsp() {
        return message.first(LspObject.class);
    }

    int plspId() {
        return lsp().map(LspObject::plspId).orElse(0);
    }

    boolean isUpdate() {
        return message.type() == MessageType.UPDATE;
    }

    int setupType() {
        return srp.tlvs().first(PathSetupType.class).map(PathSetupType::setupType).orElse(SetupType.RSVP_TE);
    }

    /** The path back to the router, if it is told that, comes second. */
    Optional<List<Hop>> hops() {
        return message.first(ExplicitRoute.class).map(ExplicitRoute::hops);
    }

    /** Each ERO after its PATH-ATTRIB, if the second is the path back (RFC 10066, section 3). */
    List<PcepObject> bothDirections() {
        return message.all(PathAttributes.class).noneMatch(PathAttributes::isReverse) ? List.of()
            : message.objects().stream()
                .filter(object -> object.body() instanceof PathAttributes || object.body() instanceof ExplicitRoute)
                .toList();
    }
}
