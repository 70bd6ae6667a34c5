/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.impl.engine.stored.HeldKey;
import org.circuitpce.impl.engine.stored.HeldRecord;
import org.circuitpce.impl.engine.stored.RecoveredState;
import org.circuitpce.impl.engine.stored.TransitRecord;
import org.circuitpce.impl.ted.TeTopology;
import org.circuitpce.impl.ted.graph.ElementId;
import org.circuitpce.impl.ted.graph.GraphUpdate;
import org.circuitpce.impl.ted.graph.Identity;
import org.circuitpce.impl.ted.graph.Marks;
import org.junit.jupiter.api.Test;

class KnownRoutersTest {
    private static final InetAddress FIRST = InetAddresses.forString("192.0.2.1");
    private static final InetAddress SECOND = InetAddresses.forString("192.0.2.2");
    private static final ElementId NODE = new ElementId(true, "a");
    private static final ElementId LINK = new ElementId(false, "a-b");

    private static Identity at(long gone, InetAddress... addresses) {
        return new Identity("a", List.of("a"), List.of(), Optional.empty(), new Marks(List.of(addresses), List.of(), 0,
            Set.of()),
            Marks.NONE, Set.of(), gone);
    }

    private static GraphUpdate update(ElementId id, Identity identity) {
        return new GraphUpdate(TeTopology.EMPTY, Map.of(), Map.of(id, Optional.of(identity)));
    }

    @Test
    void storedAddressesCountBeforeTheFeedIsBackAndUntilTheirLastHolderGoes() {
        var routers = new KnownRouters(Map.of(NODE, at(0, FIRST), LINK, at(0, FIRST)), RecoveredState.NOTHING,
            any -> false);
        assertThat(routers).accepts(FIRST).rejects(SECOND);
        routers.networkChanged(update(NODE, at(0, SECOND)));
        assertThat(routers).accepts(FIRST, SECOND);
        routers.networkChanged(update(LINK, at(1, FIRST)));
        assertThat(routers).accepts(SECOND).rejects(FIRST);
    }

    @Test
    void routerWithAHeldPathNeedsNoNode() {
        var held = new HeldRecord(new HeldKey(FIRST, "lsp"), Optional.empty(), List.of(), Optional.empty(), 0,
            Optional.empty(),
            HeldRecord.Stated.NOTHING, false, false, new HeldRecord.Seniority(false, 0), Instant.EPOCH);
        var stored = new RecoveredState(List.of(held), List.of(), Map.of(), List.of(), List.of(), List.of());
        assertThat(new KnownRouters(Map.of(), stored, any -> false)).accepts(FIRST).rejects(SECOND);
        assertThat(new KnownRouters(Map.of(), stored, SECOND::equals)).accepts(FIRST, SECOND);
    }

    @Test
    void routerThatOnlyHoldsATransitPolicyNeedsNoNode() {
        var policy = new TransitRecord("a", 1, FIRST, new EndPoints(SECOND, SECOND), SECOND, List.of(), List.of(),
            Optional.empty(), Set.of());
        var stored = new RecoveredState(List.of(), List.of(), Map.of(), List.of(), List.of(), List.of(policy));
        assertThat(new KnownRouters(Map.of(), stored, any -> false)).accepts(FIRST).rejects(SECOND);
    }
}
