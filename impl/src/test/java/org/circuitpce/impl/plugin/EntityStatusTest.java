/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import org.circuitpce.impl.bgpls.speaker.FedGraph;
import org.circuitpce.impl.bgpls.speaker.NetRoutes;
import org.circuitpce.impl.ted.Net;
import org.junit.jupiter.api.Test;

class EntityStatusTest {
    @Test
    void learnedRouterWithoutLinksIsAProblemAndOneWhoseLinksHaveFailedIsNot() {
        var net = new Net().join(1, 2, 10);
        var routes = new NetRoutes(net);
        var feed = new FedGraph(1);
        feed.tell(0, routes.all());
        feed.say(0, routes.cut(1, 2));
        assertThat(EntityStatus.withoutLinks(feed.topology())).isEmpty();
        net.node(3);
        feed.say(0, routes.all());
        assertThat(EntityStatus.withoutLinks(feed.topology()).orElseThrow())
            .startsWith("topology: router r3 is advertised without links");
        assertThat(EntityStatus.withoutLinks(net.build())).isEmpty();
    }
}
