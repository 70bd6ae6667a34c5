/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import java.time.Duration;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Bgp;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Peer 0 advertises the diamond in level 2, and peer 1 in level 1. */
class LostSessionTest {
    private static final String LINK = "r3:r4@10.3.4.1";
    private static final Duration HOLD_TIME = Duration.ofSeconds(90);

    private final NetRoutes routes = new NetRoutes(Net.diamond());
    private final FedGraph feed = new FedGraph(2);
    private final String levelOne = NetRoutes.announce(routes.of(Bgp.Scope.LEVEL_1, node -> true));
    private final String cutInLevelOne = Bgp.withdraw(
        Bgp.Scope.LEVEL_1.link(3, 4, Bgp.addresses("10.3.4.1", "10.3.4.2"))
            + Bgp.Scope.LEVEL_1.link(4, 3, Bgp.addresses("10.3.4.2", "10.3.4.1")));

    LostSessionTest() {
        feed.tell(0, routes.all());
        feed.tell(1, levelOne);
    }

    private void keepAlive(int seconds) {
        for (int second = 0; second < seconds; second++) {
            feed.peer(0).pass(Duration.ofSeconds(1)).say(Bgp.KEEPALIVE);
        }
    }

    private void letHoldTimerExpire() {
        assertThat(feed.peer(0).pass(HOLD_TIME).isOpen()).isFalse();
        feed.update();
    }

    @ParameterizedTest
    @ValueSource(strings = {"closed after keepalives", "closed between keepalives", "silent after keepalives"})
    void linkThatOnceLeftAnotherLevelOutlastsTheSession(String end) {
        feed.say(1, cutInLevelOne);
        if (end.endsWith("after keepalives")) {
            keepAlive(15);
        } else {
            feed.peer(0).pass(Duration.ofSeconds(15));
        }
        if (end.startsWith("closed")) {
            feed.lose(0);
        } else {
            letHoldTimerExpire();
        }

        assertThat(feed.linksInService()).hasSize(12);
        assertThat(feed.provenanceOfLink(LINK).learnedFrom().stale()).isTrue();
    }

    @Test
    void routerThatOnceLeftAnotherLevelOutlastsTheSession() {
        feed.say(1, NetRoutes.withdraw(Maps.difference(routes.of(Bgp.Scope.LEVEL_1, node -> true),
            routes.of(Bgp.Scope.LEVEL_1, node -> node != 3)).entriesOnlyOnLeft()));
        keepAlive(15);
        feed.lose(0);

        assertThat(feed.linksInService()).hasSize(12);
        assertThat(feed.node("r3").sr().sidIndex()).hasValue(3);
    }

    @Test
    void failureCountsIfThePeerHasBeenSilentSince() {
        keepAlive(15);
        feed.say(1, cutInLevelOne);
        letHoldTimerExpire();

        assertThat(feed.linksInService()).hasSize(10).doesNotContain(LINK);
    }

    @Test
    void failureCountsThoughThePeerThatAdvertisedItIsLostFirst() {
        feed.tell(1, routes.all());
        keepAlive(15);
        feed.say(1, routes.cut(3, 4));
        feed.lose(1);
        letHoldTimerExpire();

        assertThat(feed.linksInService()).hasSize(10).doesNotContain(LINK);
    }

    @Test
    void peerThatKeepsALinkInOneLevelHasAdvertisedNoFailure() {
        feed.tell(1, levelOne + routes.all());
        feed.say(1, cutInLevelOne);
        feed.lose(1);
        feed.lose(0);

        assertThat(feed.linksInService()).hasSize(12);
    }

    @Test
    void staleCopyCountsAgainOnceTheLinkIsBack() {
        feed.lose(0);
        final var areas = feed.link(LINK).sr().igp().areas();
        feed.say(1, cutInLevelOne);
        assertThat(feed.linksInService()).hasSize(10).doesNotContain(LINK);

        feed.say(1, levelOne);
        assertThat(feed.link(LINK).sr().igp().areas()).hasSize(2).isEqualTo(areas);
    }

    @Test
    void peerThatReturnsWithoutAnAreaHasAdvertisedNoFailureInIt() {
        feed.restart();
        feed.tell(0, NetRoutes.announce(routes.of(Bgp.Scope.ospf(0), node -> true)));
        feed.tell(1, NetRoutes.announce(routes.of(Bgp.Scope.ospf(1), node -> true)));
        feed.lose(0);
        feed.tell(1, NetRoutes.announce(new NetRoutes(new Net().join(3, 6, 10)).of(Bgp.Scope.ospf(2), node -> true)));

        assertThat(feed.linksInService()).hasSize(14);
    }
}
