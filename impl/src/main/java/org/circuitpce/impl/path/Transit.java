/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.path;

import java.util.List;
import java.util.Optional;
import org.circuitpce.api.route.Hop;
import org.circuitpce.impl.ted.LinkRef;

/**
 * What searches and checks know of transit policies: SR Policies on routers along a strict path, whose binding labels
 * let a head end reach further than its MSD. A path's plain hops are one label for each link.
 */
public interface Transit {
    /** The most labels that a new policy can have if it starts with this link; 0 if that router gets none. */
    int depth(int link);

    /** Whether policies that exist or could be made leave the head end with no more labels than this. */
    boolean canShorten(List<LinkRef> links, List<Hop> plain, int depth);

    /** Which routers on these links can get no policy, and why, in words. */
    Optional<String> obstacles(List<LinkRef> links);

    /** What a router pushes for a binding label; nothing if that is not a transit policy's. */
    List<Hop> stackOf(Binding binding);

    /** The plain hops that a head end's labels come to on these links. */
    List<Hop> expanded(List<LinkRef> links, List<Hop> hops);

    /** The worst that is wrong with a policy that these hops use. */
    Optional<Trouble> troubleOf(List<LinkRef> links, List<Hop> hops);

    /** True in what-if, which makes no policies and gives routers the plain hops. */
    boolean isImagined();

    /** How a policy falls short. */
    record Trouble(Kind kind, String detail) {
        /** From the least to the worst. */
        public enum Kind {
            /** Its router has yet to confirm it. */
            UNHEARD,
            /** That has lasted for so long that the router may have dropped it. */
            AWAY,
            /** It has more labels than its router's MSD now allows. */
            TOO_DEEP,
            /** It is missing or down, and may be back in a moment. */
            LOST,
            DOWN
        }
    }
}
