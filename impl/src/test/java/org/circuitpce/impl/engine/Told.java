/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import java.util.List;
import org.circuitpce.impl.engine.spi.PceEvent;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.util.EnumNames;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;

/** What the lab's engine has announced about LSPs, in words. */
final class Told {
    private Told() {
    }

    /** Those since the last call. */
    static List<String> by(Lab lab) {
        var all = lab.sink.events.stream().filter(PceEvent.AboutLsp.class::isInstance)
            .map(PceEvent.AboutLsp.class::cast)
            .map(event -> event.subject().name().orElseThrow() + " " + words(event)).toList();
        lab.sink.events.clear();
        return all;
    }

    private static String words(PceEvent.AboutLsp event) {
        if (event instanceof PceEvent.Blocked blocked) {
            return "blocked " + Lab.names(blocked.violations());
        }
        if (event instanceof PceEvent.Broken broken) {
            return "broken " + broken.outage().map(outage -> EnumNames.of(outage.cause()) + " ").orElse("")
                + Lab.names(broken.violations());
        }
        if (event instanceof PceEvent.HeldPathChanged moved) {
            return "moved by " + EnumNames.of(moved.movedBy()) + " to "
                + moved.newLinks().stream().map(LinkRef::id).toList();
        }
        return event instanceof PceEvent.Recovered recovered ? "recovered " + EnumNames.of(recovered.resolution())
            : "cleared";
    }

    /** A report of the LSP in this operational state, with more flags of the LSP object. */
    static String report(WireLsp lsp, int state, long srpId, int moreFlags) {
        var objects = lsp.objects(srpId, moreFlags);
        // After the SRP of 20 bytes and the object's header, the O field is the seventh hex digit of the first word.
        int at = 2 * 24 + 6;
        return Wire.message(Wire.PCRPT, objects.substring(0, at)
            + Integer.toHexString(Character.digit(objects.charAt(at), 16) & 8 | state) + objects.substring(at + 1));
    }

    static String report(WireLsp lsp, int state) {
        return report(lsp, state, 0, 0);
    }
}
