/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.wire.Bgp.AS_PATH;
import static org.circuitpce.impl.wire.Bgp.ORIGIN;
import static org.circuitpce.impl.wire.Bgp.attribute;
import static org.circuitpce.impl.wire.Bgp.reach;
import static org.circuitpce.impl.wire.Bgp.tlv;
import static org.circuitpce.impl.wire.Bgp.update;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.common.collect.Iterables;
import com.google.common.net.InetAddresses;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.HexFormat;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.wire.Bgp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class BgpDecoderTest {
    private static final String NODE = Bgp.Scope.LEVEL_2.node(1);
    private static final String OTHER = Bgp.Scope.LEVEL_2.node(2);
    private static final String MARKER = "ff".repeat(16);

    static Stream<Arguments> fatal() {
        return Stream.of(arguments("a wrong marker", "00" + Bgp.KEEPALIVE.substring(2), "1/1 "),
            arguments("less than a header", MARKER + "001202", "1/2 0012"),
            arguments("a KEEPALIVE with a body", Bgp.message(4, "00"), "1/2 0014"),
            arguments("an OPEN that is extended", MARKER + "100101", "1/2 1001"),
            arguments("an unknown type", Bgp.message(9, ""), "1/3 09"),
            arguments("version 3", Bgp.message(1, "03fde8005ac000020100"), "2/1 0004"),
            arguments("an unknown parameter", Bgp.message(1, "04fde8005ac00002010301" + "0100"), "2/4 "),
            arguments("a capability that overruns", Bgp.message(1, "04fde8005ac00002010402020104"), "2/0 "),
            arguments("withdrawals that overrun", Bgp.message(2, "00090000"), "3/1 "),
            arguments("attributes that overrun", Bgp.message(2, "00000009"), "3/1 "),
            arguments("an attribute that overruns before the NLRIs", update("400109" + "00"), "3/1 "),
            arguments("two reach attributes", update(reach(NODE) + reach(OTHER)), "3/1 "),
            arguments("an unknown well-known attribute", update(attribute(0x40, 99, "01")), "3/2 40630101"),
            arguments("NLRIs that cannot be told apart", Bgp.announce(NODE + "0001ffff", ""), "3/9 "),
            arguments("a next hop that overruns", update(attribute(0x80, 14, Bgp.FAMILY + "1000")), "3/9 "));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("fatal")
    void faultEndsTheStreamWithItsError(String fault, String hex, String error) {
        assertThat(Messages.decode(hex + Bgp.KEEPALIVE)).singleElement().isInstanceOfSatisfying(
            BgpMessage.Unreadable.class, found -> assertThat(found.answer().code() + "/" + found.answer().subcode()
                + " " + found.answer().data()).isEqualTo(error));
    }

    static Stream<Arguments> withdrawing() {
        return Stream.of(arguments("no ORIGIN", AS_PATH), arguments("no AS_PATH", ORIGIN),
            arguments("an ORIGIN of 3", attribute(0x40, 1, "03") + AS_PATH),
            arguments("an optional ORIGIN", attribute(0xC0, 1, "00") + AS_PATH),
            arguments("a segment without an AS", ORIGIN + attribute(0x40, 2, "0200")),
            arguments("a segment that overruns", ORIGIN + attribute(0x40, 2, "0201fde8")),
            arguments("a short LOCAL_PREF", ORIGIN + AS_PATH + attribute(0x40, 5, "0064")),
            arguments("half a community", ORIGIN + AS_PATH + attribute(0xC0, 8, "0001")),
            arguments("a last attribute that overruns", ORIGIN + AS_PATH + "801d09" + "00"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("withdrawing")
    void faultCountsAsAWithdrawal(String fault, String attributes) {
        var update = Messages.updates(update(reach(NODE) + attributes)).get(0);

        assertThat(update.announced()).isEmpty();
        assertThat(update.withdrawn()).map(nlri -> nlri.node().toString()).containsExactly("0000.0000.0001");
        assertThat(update.fault()).isPresent();
    }

    private static Optional<String> nameIn(String hex) {
        return ((Route.NodeDetails) Iterables.getOnlyElement(Messages.updates(hex).get(0).announced()).details())
            .name();
    }

    @Test
    void linkStateAttributeThatDoesNotAddUpIsDroppedAndItsRouteKept() {
        var hex = Bgp.announce(NODE, Bgp.name("a") + "04020009");

        assertThat(nameIn(hex)).isEmpty();
        assertThat(Messages.updates(hex).get(0).fault()).hasValueSatisfying(why -> assertThat(why).contains("dropped"));
    }

    @Test
    void linkStateAttributeMayComeFirstBeTransitiveAndBeRepeated() {
        assertThat(nameIn(update(attribute(0xC0, 29, Bgp.name("first")) + attribute(0x80, 29, Bgp.name("second"))
            + ORIGIN + AS_PATH + reach(NODE)))).contains("first");
    }

    @Test
    void nameStaysText() {
        assertThat(nameIn(Bgp.announce(NODE, Bgp.name("a\u001b[2J\nb")))).contains("a\\x1b[2J\\x0ab");
    }

    @Test
    void malformedNlriIsDroppedAloneAndUnknownThingsAreCounted() {
        var update = Messages.updates(Bgp.announce(tlv(1, "02" + "00".repeat(8) + tlv(256, tlv(515, "0102")))
            + tlv(77, "00") + new Bgp.Scope(7, "").node(3) + NODE, tlv(65_000, "") + Bgp.name("a"))).get(0);

        assertThat(update.announced()).hasSize(1);
        assertThat(update.fault()).isPresent();
        assertThat(update.ignored()).isEqualTo(3);
    }

    @Test
    void asPathHasTheSizeThatTheOpensAgreedAndAnExternalPeersLocalPrefIsSkipped() {
        var announcement = update(reach(NODE) + ORIGIN + attribute(0x40, 2, "0201fde9") + attribute(0x40, 5, "00"));

        assertThat(Messages.updates(Bgp.open(65_001, 90, "192.0.2.1", Bgp.LINK_STATE) + announcement)
            .get(0).announced()).hasSize(1);
    }

    @Test
    void endOfRibIsReadInEitherLengthAndOnlyForThisFamily() {
        assertThat(Messages.updates(Bgp.END_OF_RIB + update("900f0003" + Bgp.FAMILY) + update("")
            + update(attribute(0x80, 15, "000201")) + Bgp.withdraw(NODE))).map(BgpMessage.Update::endOfRib)
            .containsExactly(true, true, false, false, false);
    }

    @Test
    void extendedMessageIsReadAByteAtATime() {
        var nlris = IntStream.range(0, 1500).mapToObj(Bgp.Scope.LEVEL_2::node).collect(Collectors.joining());
        var channel = new EmbeddedChannel(new BgpDecoder(65_000));
        for (byte next : HexFormat.of().parseHex(Bgp.announce(nlris, ""))) {
            channel.writeInbound(Unpooled.wrappedBuffer(new byte[] {next}));
        }

        assertThat(channel.<BgpMessage.Update>readInbound().announced()).hasSize(1500);
    }

    @Test
    void openMayHaveExtendedParametersAndUnknownCapabilities() {
        var capabilities = Bgp.capability(200, "00".repeat(250)) + Bgp.LINK_STATE + Bgp.capability(65, "00010000");
        var parameter = "02" + Bgp.number(capabilities.length() / 2, 2) + capabilities;

        assertThat(Messages.decode(Bgp.message(1, "045ba0005ac0000201ffff" + Bgp.number(parameter.length() / 2, 2)
            + parameter))).containsExactly(new BgpMessage.Opening(65_536, 90, InetAddresses.forString("192.0.2.1"),
                true, true, false, OptionalInt.empty()));
    }
}
