/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.bgpls.speaker;

import com.google.common.collect.Lists;
import java.net.InetAddress;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.linkstate.AdjacencySid;
import org.circuitpce.impl.bgpls.linkstate.Interfaces;
import org.circuitpce.impl.bgpls.linkstate.Nlri;
import org.circuitpce.impl.bgpls.linkstate.Route;
import org.circuitpce.impl.util.Addresses;

/** What was read from an UPDATE, in words that a test can compare. */
final class RouteWords {
    private final StringBuilder words = new StringBuilder();

    private RouteWords() {
    }

    static String of(BgpMessage.Update update) {
        return Stream.concat(update.announced().stream().map(RouteWords::of),
            update.withdrawn().stream().map(nlri -> "withdrawn " + new RouteWords().nlri(nlri, Interfaces.NONE).words))
            .collect(Collectors.joining(" ")) + (update.endOfRib() ? "end-of-rib" : "");
    }

    static String of(Route route) {
        var text = new RouteWords().nlri(route.nlri(),
            route.details() instanceof Route.LinkDetails link ? link.ids() : Interfaces.NONE);
        if (route.details() instanceof Route.NodeDetails node) {
            node.name().ifPresent(text::add);
            text.add(Lists.transform(node.routerIds(), Addresses::text));
            node.depths().mpls().ifPresent(depth -> text.add("msd=" + depth));
            node.srgb().ranges().forEach(range -> text.add(range.start() + "+" + range.size()));
        } else if (route.details() instanceof Route.LinkDetails link) {
            text.link(link);
        } else if (route.details() instanceof Route.PrefixDetails prefix) {
            prefix.index().ifPresent(index -> text.add("index=" + index + (prefix.leaked() ? " leaked" : "")));
        }
        return text.words + ";";
    }

    private void add(Object word) {
        words.append(' ').append(word);
    }

    private void add(String name, OptionalLong value) {
        value.ifPresent(found -> add(name + "=" + found));
    }

    private RouteWords nlri(Nlri nlri, Interfaces ids) {
        words.append(nlri.subject().getClass().getSimpleName().substring(2).toLowerCase(Locale.ROOT));
        add(nlri.node() + (nlri.subject() instanceof Nlri.OfLink link ? ">" + link.remote() : ""));
        add(nlri.area() + (nlri.topology() == 0 ? "" : " topology=" + nlri.topology()));
        if (nlri.subject() instanceof Nlri.OfLink link) {
            var ends = link.interfaces();
            pair(ends.localIpv4(), ends.remoteIpv4());
            pair(ends.localIpv6(), ends.remoteIpv6());
            Stream.of(ends, ids).filter(each -> each.localId() != 0).findFirst()
                .ifPresent(each -> add("ids=" + each.localId() + "/" + each.remoteId()));
        } else if (nlri.subject() instanceof Nlri.OfPrefix prefix) {
            add(Addresses.text(prefix.address()) + "/" + prefix.length());
        } else if (nlri.subject() instanceof Nlri.OfSid sid) {
            add(Addresses.text(sid.sid()));
        }
        return this;
    }

    private void pair(Optional<InetAddress> local, Optional<InetAddress> remote) {
        local.ifPresent(address -> add(Addresses.text(address) + ">" + remote.map(Addresses::text).orElse("")));
    }

    private void link(Route.LinkDetails link) {
        add("igp", link.igpMetric());
        add("te", link.te().metric());
        add("delay", link.te().delay());
        add("max", link.te().maximum());
        add("reservable", link.te().reservable());
        add("groups", link.te().groups());
        link.depths().mpls().ifPresent(depth -> add("msd=" + depth));
        add(Lists.transform(link.routerIds(), Addresses::text));
        for (AdjacencySid sid : link.sids()) {
            if (sid.value() instanceof AdjacencySid.EndX end) {
                var parts = end.format().structure().orElseThrow();
                add(Addresses.text(end.sid()) + "(" + end.format().behavior().orElseThrow() + " " + parts.block() + "/"
                    + parts.node() + "/" + parts.function() + "/" + parts.argument() + ")");
            } else {
                add(((AdjacencySid.Mpls) sid.value()).number());
            }
            words.append(sid.backup() ? "(backup)" : "");
            sid.neighbour().ifPresent(router -> words.append("(to ").append(Long.toHexString(router)).append(')'));
        }
    }
}
