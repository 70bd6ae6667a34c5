/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.circuitpce.impl.bgpls.speaker.EmbeddedPeer.heard;
import static org.circuitpce.impl.bgpls.speaker.EmbeddedPeer.say;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.bgpls.linkstate.TableListener;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Bgp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class BgpSessionTest implements TableListener {
    private static final InetAddress ADDRESS = InetAddresses.forString("192.0.2.1");
    private static final String OPEN = Bgp.open("192.0.2.1", "");
    private static final Duration BURST = BgpSettings.Intake.DEFAULT.burstTime();

    private final List<String> handedOn = new ArrayList<>();
    private final EmbeddedPeer passive = new EmbeddedPeer(ADDRESS, this);

    @Override
    public void synchronised(InetAddress peer, Collection<Route> table, long time) {
        handedOn.add("table of " + table.size());
    }

    @Override
    public void changed(InetAddress peer, Collection<RouteChange> changes, long time) {
        var kinds = changes.stream().map(RouteChange::kind).toList();
        int stale = Collections.frequency(kinds, RouteChange.Kind.STALE);
        handedOn.add("+" + Collections.frequency(kinds, RouteChange.Kind.ADVERTISED) + " -"
            + Collections.frequency(kinds, RouteChange.Kind.WITHDRAWN) + (stale == 0 ? "" : ", " + stale + " stale"));
    }

    @Override
    public void lost(InetAddress peer, long lastAlive) {
        handedOn.add("lost");
    }

    private static String node(int number) {
        return Bgp.announce(Bgp.Scope.LEVEL_2.node(number), "");
    }

    private static String nodes(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(BgpSessionTest::node).collect(Collectors.joining());
    }

    private static String gone(int first, int last) {
        return IntStream.rangeClosed(first, last).mapToObj(BgpSessionTest::gone).collect(Collectors.joining());
    }

    private static String gone(int number) {
        return Bgp.withdraw(Bgp.Scope.LEVEL_2.node(number));
    }

    private EmbeddedPeer active() {
        return new EmbeddedPeer(EmbeddedPeer.LOCAL, EmbeddedPeer.settings(ADDRESS, 65_000, false), this);
    }

    private static Duration seconds(int count) {
        return Duration.ofSeconds(count);
    }

    @Test
    void opensConfirmsAndSendsEndOfRib() {
        var channel = passive.call();
        assertThat(heard(channel)).isEqualTo(Bgp.open(65_000, 90, "192.0.2.200", Bgp.LINK_STATE
            + Bgp.capability(6, "") + Bgp.capability(64, "0000") + Bgp.capability(65, "0000fde8")));
        assertThat(passive.peer.status().session()).isEqualTo(SessionState.OPEN_SENT);
        say(channel, OPEN);
        assertThat(heard(channel)).isEqualTo(Bgp.KEEPALIVE);
        assertThat(passive.peer.status().session()).isEqualTo(SessionState.OPEN_CONFIRM);
        say(channel, Bgp.KEEPALIVE + Bgp.message(5, "40040047"));
        assertThat(heard(channel)).isEqualTo(Bgp.END_OF_RIB);
        assertThat(passive.peer.status().session()).isEqualTo(SessionState.ESTABLISHED);
    }

    @Test
    void fourByteAsNumbersWorkInBothDirectionsWithAnExternalPeer() {
        var peer = new EmbeddedPeer(new BgpSettings.Local(4_200_000_000L, ADDRESS, 90),
            EmbeddedPeer.settings(ADDRESS, 4_200_000_001L, false), this);
        assertThat(heard(peer.last())).contains("045ba0005a").endsWith("4104fa56ea00");

        peer.say(Bgp.open(4_200_000_001L, 90, "192.0.2.1", Bgp.LINK_STATE + Bgp.capability(65, "fa56ea01"))
            + Bgp.KEEPALIVE);
        assertThat(peer.peer.status().session()).isEqualTo(SessionState.ESTABLISHED);
    }

    static Stream<Arguments> refusals() {
        return Stream.of(
            arguments(Bgp.open(65_001, 90, "192.0.2.1", Bgp.LINK_STATE), Bgp.notification(2, 2, ""), "in AS 65001"),
            arguments(Bgp.open("0.0.0.0", ""), Bgp.notification(2, 3, ""), "identifier"),
            arguments(Bgp.open("192.0.2.200", ""), Bgp.notification(2, 3, ""), "identifier"),
            arguments(Bgp.open(65_000, 2, "192.0.2.1", Bgp.LINK_STATE), Bgp.notification(2, 6, ""), "hold time"),
            arguments(Bgp.open(65_000, 90, "192.0.2.1", Bgp.capability(1, "00010001")),
                Bgp.notification(2, 7, Bgp.LINK_STATE), "link-state family"),
            arguments(Bgp.KEEPALIVE, Bgp.notification(5, 1, "04"), "in open-sent"),
            arguments(OPEN + Bgp.END_OF_RIB, Bgp.notification(5, 2, "02"), "in open-confirm"),
            arguments(OPEN + Bgp.KEEPALIVE + OPEN, Bgp.notification(5, 3, "01"), "in established"),
            arguments(OPEN + Bgp.KEEPALIVE + Bgp.message(2, "00090000"), Bgp.notification(3, 1, ""), "add up"),
            arguments(OPEN + Bgp.notification(6, 2, "03627965"), Bgp.KEEPALIVE, "6/2 (shutdown): bye"));
    }

    @ParameterizedTest
    @MethodSource("refusals")
    void sessionEndsWithItsErrorAndSaysWhy(String said, String lastWords, String reason) {
        var channel = passive.call();
        say(channel, said);

        assertThat(heard(channel)).endsWith(lastWords);
        assertThat(channel.isOpen()).isFalse();
        assertThat(passive.peer.status().lastError().orElseThrow()).contains(reason);
    }

    @Test
    void lowerHoldTimeAppliesAndUpdatesKeepTheSession() {
        var channel = passive.call();
        say(channel, Bgp.open(65_000, 9, "192.0.2.1", Bgp.LINK_STATE) + Bgp.KEEPALIVE);
        heard(channel);
        passive.pass(seconds(8)).say(node(1)).pass(seconds(8));
        assertThat(heard(channel)).isEqualTo(Bgp.KEEPALIVE.repeat(5));

        passive.pass(seconds(1));
        assertThat(heard(channel)).isEqualTo(Bgp.notification(4, 0, ""));
    }

    @Test
    void holdTimeOfZeroEndsNothingButAnOpenIsWaitedForFourMinutes() {
        var channel = passive.call();
        say(channel, Bgp.open(65_000, 0, "192.0.2.1", Bgp.LINK_STATE) + Bgp.KEEPALIVE);
        heard(channel);
        final var mute = passive.call();
        passive.pass(Duration.ofMinutes(5));

        assertThat(channel.isOpen()).isTrue();
        assertThat(heard(channel)).isEmpty();
        assertThat(heard(mute)).endsWith(Bgp.notification(4, 0, ""));
    }

    @ParameterizedTest
    @CsvSource({"192.0.2.1, true", "192.0.2.201, false", "200.0.0.1, false"})
    void collisionKeepsTheConnectionOfTheHigherIdentifier(String identifier, boolean oursStays) {
        var peer = active();
        var ours = peer.last();
        var theirs = peer.call();
        say(ours, Bgp.open(identifier, ""));
        say(theirs, Bgp.open(identifier, ""));

        assertThat(List.of(ours.isOpen(), theirs.isOpen())).containsExactly(oursStays, !oursStays);
        assertThat(heard(oursStays ? theirs : ours)).endsWith(Bgp.notification(6, 7, ""));
        assertThat(peer.peer.status().lastError()).isEmpty();
    }

    @Test
    void establishedSessionWinsUnlessItsPeerRestartsGracefully() {
        var first = passive.establish("").last();
        assertThat(passive.establish("").isOpen()).isFalse();
        assertThat(first.isOpen()).isTrue();
        first.close();

        var before = passive.establish(Bgp.GRACEFUL_RESTART).say(node(1) + node(2) + Bgp.END_OF_RIB).last();
        passive.establish(Bgp.GRACEFUL_RESTART).say(node(1));
        assertThat(before.isOpen()).isFalse();
        assertThat(heard(before)).isEmpty();
        passive.pass(seconds(60));
        assertThat(handedOn).containsExactly("table of 2", "lost");
        passive.say(node(3) + node(4) + Bgp.END_OF_RIB);
        assertThat(handedOn).last().isEqualTo("table of 3");
    }

    @Test
    void callsLessAndLessOftenAndIsAProblemAfterTheWaitTime() {
        var peer = active();
        peer.reachable = false;
        peer.hangUp();
        peer.pass(seconds(1 + 2 + 4 + 8 + 16 + 30));
        assertThat(peer.calls).hasSize(7);
        assertThat(peer.peer.problem()).isEmpty();

        peer.pass(seconds(60));
        assertThat(peer.peer.problem().orElseThrow()).contains("192.0.2.1: has sent no table", "refused");
    }

    @Test
    void changedSettingsTakeANewSessionAndABarredPeerGetsNone() {
        var channel = passive.establish("").last();
        passive.peer.configure(EmbeddedPeer.LOCAL, EmbeddedPeer.settings(ADDRESS, 65_000, true));
        assertThat(channel.isOpen()).isTrue();

        passive.peer.configure(EmbeddedPeer.LOCAL, new BgpSettings.PeerSettings(ADDRESS, 65_000, BgpSettings.PORT,
            false, Optional.empty(), Optional.empty(), true));
        assertThat(heard(channel)).isEqualTo(Bgp.notification(6, 6, ""));
        assertThat(heard(passive.call())).isEqualTo(Bgp.notification(6, 5, ""));
        assertThat(passive.pass(seconds(60)).calls).isEmpty();
    }

    @Test
    void quietTimeStandsInForEndOfRibAndOnlyNewRoutesPutItOff() {
        passive.establish("").pass(seconds(30)).say(node(1)).pass(seconds(9)).say(node(2)).pass(seconds(9));
        assertThat(handedOn).isEmpty();

        passive.say(Bgp.announce(Bgp.Scope.LEVEL_2.node(2), Bgp.name("busy"))).pass(seconds(1));
        assertThat(handedOn).containsExactly("table of 2");
    }

    @Test
    void halfATableIsNeverHandedOn() {
        passive.establish("").say(node(1)).pass(seconds(5)).hangUp();
        passive.pass(seconds(60));

        assertThat(handedOn).isEmpty();
        assertThat(passive.peer.status().table()).isEqualTo(PeerStatus.Table.AWAITED);
    }

    @Test
    void emptyTableIsNoTable() {
        passive.establish(Bgp.GRACEFUL_RESTART).say(Bgp.END_OF_RIB).pass(seconds(20)).say(node(1) + node(2))
            .pass(seconds(10)).say(gone(1) + gone(2)).pass(BURST);
        assertThat(handedOn).containsExactly("table of 2", "lost");
        assertThat(passive.peer.problem().orElseThrow()).contains("stale", "its session is up");

        passive.say(nodes(1, 3)).pass(seconds(10));
        assertThat(handedOn).last().isEqualTo("table of 3");
    }

    @Test
    void routerThatKnowsOnlyItselfHasNoTable() {
        passive.establish(Bgp.GRACEFUL_RESTART).say(node(1) + Bgp.END_OF_RIB).pass(seconds(30));
        assertThat(handedOn).isEmpty();

        passive.say(nodes(2, 4)).pass(seconds(10)).say(gone(2, 4)).pass(BURST);
        assertThat(handedOn).containsExactly("table of 4", "lost");
        assertThat(passive.peer.problem().orElseThrow()).contains("stale", "fewer than two routers");
    }

    @Test
    void tableThatIsWithdrawnAndHalfBackWithinOneBurstIsNoFailure() {
        passive.establish("").say(nodes(1, 4) + Bgp.END_OF_RIB).say(gone(1, 4) + nodes(1, 2)).pass(seconds(9));
        assertThat(handedOn).containsExactly("table of 4", "lost");

        passive.say(nodes(3, 4)).pass(seconds(10));
        assertThat(handedOn).containsExactly("table of 4", "lost", "table of 4");
    }

    @Test
    void tableThatIsWithdrawnSlowlyIsNoFailure() {
        passive.establish("").say(nodes(1, 1000) + Bgp.END_OF_RIB);
        IntStream.of(0, 250, 500, 750).forEach(done -> passive.say(gone(done + 1, done + 250)).pass(seconds(1)));

        assertThat(handedOn).containsExactly("table of 1000", "lost");
    }

    @Test
    void largeFailureIsHandedOnOnceItIsOverUnlessTheSessionEndsFirst() {
        passive.establish("").say(nodes(1, 1000) + Bgp.END_OF_RIB).say(gone(1, 250)).pass(seconds(1))
            .say(gone(251)).pass(seconds(2));
        assertThat(handedOn).containsExactly("table of 1000", "+0 -251");

        passive.say(gone(300, 600)).hangUp();
        assertThat(handedOn).containsExactly("table of 1000", "+0 -251", "lost");
    }

    @Test
    void endlessChurnHoldsAFailureBackForHalfAMinuteAtMost() {
        passive.establish("").say(nodes(1, 300) + Bgp.END_OF_RIB).say(gone(300));
        var churn = gone(1, 200) + nodes(1, 200);
        IntStream.range(0, 31).forEach(second -> passive.say(churn).pass(seconds(1)));

        assertThat(handedOn).containsExactly("table of 300", "+200 -1");
    }

    @Test
    void areaIsStaleWhenItsExporterGoesAndHasFailedWhenThatStays() {
        var routes = new NetRoutes(Net.diamond());
        var first = routes.of(Bgp.Scope.ospf(1), node -> node <= 2);
        var second = routes.of(Bgp.Scope.ospf(2), node -> node <= 2);
        passive.establish("").say(nodes(1, 2) + NetRoutes.reflect("192.0.2.9", first)
            + NetRoutes.reflect("192.0.2.9", second) + Bgp.END_OF_RIB).say(NetRoutes.withdraw(first)).pass(BURST);
        assertThat(handedOn).containsExactly("table of 14", "+0 -6");

        passive.say(NetRoutes.withdraw(second)).pass(BURST);
        assertThat(handedOn).last().isEqualTo("+0 -0, 6 stale");
        assertThat(passive.peer.problem().orElseThrow()).contains("stale", "lost the exporter of area-0.0.0.2");

        passive.say(NetRoutes.reflect("192.0.2.9", second)).pass(seconds(9));
        assertThat(handedOn).hasSize(3);
        passive.pass(seconds(1));
        assertThat(handedOn).last().isEqualTo("+6 -0");
        assertThat(passive.peer.problem()).isEmpty();
    }

    @Test
    void areaOfAnExporterThatComesLateIsHandedOnWhole() {
        passive.establish("").say(nodes(1, 2) + Bgp.END_OF_RIB);
        new NetRoutes(Net.diamond()).of(Bgp.Scope.LEVEL_1, node -> node <= 2).forEach((nlri, tlvs) ->
            passive.say(Bgp.reflect("192.0.2.9", nlri, tlvs)).pass(seconds(5)));
        passive.say(node(3)).pass(seconds(5));

        assertThat(handedOn).containsExactly("table of 2", "+1 -0", "+6 -0");
    }

    @Test
    void callThatIsUnderWayIsGivenUpOnceThePeersOwnIsUp() {
        var peer = active();
        peer.answers = false;
        peer.hangUp();
        var ours = peer.pass(seconds(1)).last();
        assertThat(peer.peer.status().session()).isEqualTo(SessionState.CONNECT);

        assertThat(peer.establish(Bgp.GRACEFUL_RESTART).isOpen()).isTrue();
        assertThat(ours.isOpen()).isFalse();
    }

    @Test
    void burstIsHandedOnWholeAndAfterASecondAtTheLatest() {
        passive.establish("").say(node(1) + node(2) + Bgp.END_OF_RIB).say(gone(2) + gone(9) + node(1))
            .pass(BURST.minusMillis(1)).say(node(3)).pass(BURST);
        assertThat(handedOn).containsExactly("table of 2", "+1 -1");

        IntStream.range(0, 25).forEach(i -> passive.say(node(10 + i)).pass(Duration.ofMillis(40)));
        assertThat(handedOn).last().isEqualTo("+25 -0");
    }

    @Test
    void failureThatEndsTheSessionIsStillHandedOn() {
        passive.establish("").say(node(1) + node(2) + Bgp.END_OF_RIB + gone(2)).hangUp();

        assertThat(handedOn).containsExactly("table of 2", "+0 -1", "lost");
    }

    @Test
    void oneRouteTooManyEndsTheSessionForAMinute() {
        passive.intake = new BgpSettings.Intake(seconds(10), seconds(120), BURST, 2, 1000);
        var channel = passive.establish("").say(node(1) + node(2) + node(2) + Bgp.END_OF_RIB + node(3)).last();

        assertThat(heard(channel)).isEqualTo(Bgp.notification(6, 1, Bgp.FAMILY + "00000002"));
        assertThat(handedOn).containsExactly("table of 2", "lost");
        assertThat(passive.pass(seconds(59)).establish("").isOpen()).isFalse();
        assertThat(passive.pass(seconds(1)).establish("").isOpen()).isTrue();
    }

    @Test
    void peerThatSendsTooFastIsNotReadAndThatIsNoSilence() {
        passive.intake = new BgpSettings.Intake(seconds(1), seconds(120), BURST, 1000, 10);
        var channel = passive.establish("").pass(seconds(1))
            .say(nodes(1, 35)).last();

        passive.pass(seconds(2));
        assertThat(channel.config().isAutoRead()).isFalse();
        assertThat(passive.peer.status().counts().throttled()).isEqualTo(1);
        passive.pass(seconds(1));
        assertThat(channel.config().isAutoRead()).isTrue();
        assertThat(handedOn).isEmpty();
        passive.pass(seconds(1));
        assertThat(handedOn).containsExactly("table of 35");
    }
}
