/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import java.util.List;
import org.circuitpce.impl.ted.LinkRef;
import org.circuitpce.impl.ted.Names;
import org.circuitpce.impl.ted.TeLink;

/**
 * One direction of a link between two routers.
 *
 * @param te its values, with the routers' IGP ids for names
 * @param origins the same key by the IGP nodes of each instance that advertises it
 * @param hasTeMetric false if its TE metric is only its IGP metric
 */
public record LearnedLink(Key key, List<Key> origins, TeLink te, Interfaces interfaces, boolean hasTeMetric,
        LearnedFrom learnedFrom) {
    LearnedLink with(TeLink values, LearnedFrom whose) {
        return new LearnedLink(key, origins, values, interfaces, hasTeMetric, whose);
    }

    /** Between the routers that its IGP nodes now belong to. */
    LearnedLink between(Routers routers) {
        var first = origins.get(0);
        var now = new Key(routers.routerOf(first.source()), routers.routerOf(first.destination()), key.tag());
        return now.equals(key) ? this
            : new LearnedLink(now, origins, te.named(now.ref()), interfaces, hasTeMetric, learnedFrom);
    }

    /** The tag tells it from its parallels, and stays when its descriptors change. */
    public record Key(IgpNode source, IgpNode destination, String tag) {
        LinkRef ref() {
            return new LinkRef(toString(), source.toString(), destination.toString());
        }

        @Override
        public String toString() {
            return Names.linkId(source.toString(), destination.toString(), tag);
        }
    }
}
