/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools;

import com.google.common.io.Closer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.circuitpce.impl.bgpls.speaker.BgpSettings;
import org.circuitpce.tools.feed.CutLinks;
import org.circuitpce.tools.feed.Domain;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.feed.IsisNetwork;
import org.circuitpce.tools.input.NetworkFile;
import picocli.CommandLine.Option;

/** The options with which the simulator plays a route reflector too. */
final class FeedOptions {
    private static final long MAX_AS = 0xFFFF_FFFEL;

    @Option(names = "--bgp-ls", description = "Also tell the network by BGP-LS, as an internal peer that calls.")
    boolean enabled;

    @Option(names = "--bgp-port", paramLabel = "PORT", description = "The PCE's BGP port.")
    int port = BgpSettings.PORT;

    @Option(names = "--bgp-from", paramLabel = "ADDRESS", defaultValue = "127.0.0.1",
        description = "The address that the peer calls from.")
    InetAddress source;

    @Option(names = "--bgp-as", paramLabel = "N", description = "Its autonomous system, and the PCE's.")
    long as = Feed.USUAL_AS;

    @Option(names = "--bgp-domain", paramLabel = "DOMAIN", description = "An IGP domain and its nodes, as in "
        + "isis:101=a,b or ospf=b,c. A second number is the BGP-LS identifier. Give it once for each domain.")
    List<String> domains = new ArrayList<>();

    @Option(names = "--cut-links", paramLabel = "FILE", description = "Withdraw the links that this file names, one a "
        + "line, for as long as it does, with the others between their nodes.")
    Path cutLinks;

    /** What is wrong with them. */
    Optional<String> fault(Predicate<String> isGiven) {
        if (!enabled && Stream.of("--bgp-port", "--bgp-from", "--bgp-as", "--cut-links", "--link-bandwidth")
                .anyMatch(isGiven)) {
            return Optional.of("--bgp-port, --bgp-from, --bgp-as, --cut-links and --link-bandwidth need --bgp-ls");
        }
        if (!enabled && !domains.isEmpty()) {
            return Optional.of("--bgp-domain needs --bgp-ls");
        }
        var faulty = domains.stream().filter(text -> Domain.parse(text).isEmpty()).findFirst();
        if (faulty.isPresent()) {
            return faulty.map(text -> "--bgp-domain must be isis or ospf, then [:INSTANCE[:IDENTIFIER]]=NODE,..., not "
                + text);
        }
        if (port < 1 || port > 0xFFFF) {
            return Optional.of("--bgp-port must be from 1 to 65535");
        }
        return as < 1 || as > MAX_AS ? Optional.of("--bgp-as must be from 1 to " + MAX_AS) : Optional.empty();
    }

    /** Plays the peer, if there is to be one, until the closer is closed. */
    Optional<Feed> start(NetworkFile file, List<InetAddress> pces, Consumer<String> listener, Closer closer)
            throws IOException {
        if (!enabled) {
            return Optional.empty();
        }
        var network = new IsisNetwork(file.network(),
            domains.stream().map(text -> Domain.parse(text).orElseThrow()).toList());
        var feed = closer.register(new Feed(source, pces.stream().map(pce -> new InetSocketAddress(pce, port)).toList(),
            as, network.without(List.of()), listener));
        if (cutLinks != null) {
            closer.register(new CutLinks(cutLinks, network, feed, listener));
        }
        return Optional.of(feed);
    }
}
