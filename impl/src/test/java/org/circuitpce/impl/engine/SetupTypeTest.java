/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Wire.ip;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RSVP-TE, IPv6 and the protection flags. */
class SetupTypeTest {
    private final Lab lab = Lab.diamond();

    private static String hops(String addresses) {
        return Stream.of(addresses.split(" ")).map(hop -> Wire.hop(hop.replace("~", ""), hop.startsWith("~")))
            .collect(Collectors.joining());
    }

    @Test
    void rsvpPathsAreStrictAddressesUnderTheSameGate() {
        var lsp = Lab.lsp(1, Wire.PERMANENT).setupType(0).ero("");
        var router = lab.sync(lsp);
        var update = router.acceptUpdate(lsp);
        assertThat(update.body(7)).isEqualTo(hops("10.1.2.2 10.2.4.2"));
        assertThat(update.tlvIn(33, 8, 28)).isEmpty();
        lab.setLink(2, 4, false);
        router.expectSilence();
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [link-down]");
    }

    @ParameterizedTest
    @CsvSource({
        "10.1.3.2 10.3.4.2, true", "10.1.3.1 10.3.4.1, true", "10.1.3.1 10.1.3.2 10.3.4.1 10.3.4.2 127.0.1.4, true",
        "127.0.1.1 127.0.1.3 127.0.1.4, true", "~127.0.1.3 127.0.1.4, false", "10.1.3.2, false",
    })
    void rsvpHopsResolveHoweverTheRouterNamesThem(String addresses, boolean strict) {
        lab.sync(Lab.lsp(1, Wire.FORCE).setupType(0).ero(hops(addresses)));
        assertThat(lab.state(1).path().links()).containsExactly("1-3", "3-4");
        assertThat(lab.reasons(1)).isEqualTo(strict ? List.of() : List.of("not-strict"));
    }

    @Test
    void ipv6LspsGetPathsOfBothKinds() {
        var sr = new WireLsp(1, "2001:db8::1", "2001:db8::4");
        var rsvp = new WireLsp(2, "2001:db8::1", "2001:db8::4").setupType(0);
        var router = lab.connect("2001:db8::1", Wire.open(1, 10)).sync(sr, rsvp);
        assertThat(router.acceptUpdate(sr).body(7)).isEqualTo("2418200103e84000" + ip("2001:db8::4"));
        assertThat(router.acceptUpdate(rsvp).body(7)).isEqualTo(hops("2001:db8::2 2001:db8::4"));
    }

    @ParameterizedTest
    @CsvSource({
        "0, true, 24102 24204", "1, true, 25102 24204", "2, true, 24102 24204", "3, true, 25103 25304",
        "2, false, 24102 24204", "3, false, 16004",
    })
    void protectionFlagsChooseTheSids(int lspaFlags, boolean strict, String expected) {
        lab.change(net -> Stream.of(net.link(1, 2), net.link(1, 3), net.link(3, 4))
            .forEach(link -> link.protectedSid = link.sid + 1000));
        var lsp = Lab.lsp(1, null).strict(strict).lspa(0, lspaFlags).ero("");
        assertThat(lab.sync(lsp).acceptUpdate(lsp).labels()).map(String::valueOf).containsExactly(expected.split(" "));
    }

    @Test
    void sidThatBreaksEnforcedProtectionIsListed() {
        lab.change(net -> net.link(1, 2).protectedSid = 25102);
        lab.sync(Lab.lsp(1, Wire.FORCE).lspa(0, 2).on(List.of(25102, 24204)), Lab.lsp(2, Wire.FORCE).lspa(0, 3));
        assertThat(lab.alarms()).containsExactly("lsp-1 blocked [protection]", "lsp-2 blocked [protection]");
    }
}
