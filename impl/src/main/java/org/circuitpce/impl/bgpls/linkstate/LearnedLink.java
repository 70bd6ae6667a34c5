/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.linkstate;

import org.circuitpce.impl.ted.Names;
import org.circuitpce.impl.ted.TeLink;

/**
 * One direction of a link between two routers.
 *
 * @param te its values, with the routers' IGP ids for names
 * @param hasTeMetric false if its TE metric is only its IGP metric
 */
public record LearnedLink(Key key, TeLink te, Interfaces interfaces, boolean hasTeMetric, LearnedFrom learnedFrom) {
    LearnedLink with(TeLink values, LearnedFrom whose) {
        return new LearnedLink(key, values, interfaces, hasTeMetric, whose);
    }

    /** The tag tells it from its parallels, and stays when its descriptors change. */
    public record Key(IgpNode source, IgpNode destination, String tag) {
        @Override
        public String toString() {
            return Names.linkId(source.toString(), destination.toString(), tag);
        }
    }
}
