/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.demo;

import com.google.common.net.InetAddresses;
import com.google.gson.JsonElement;
import java.io.Closeable;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.operator.importer.ImportedNetwork;
import org.circuitpce.tools.client.Restconf;
import org.circuitpce.tools.feed.CutLinks;
import org.circuitpce.tools.feed.Feed;
import org.circuitpce.tools.feed.IsisNetwork;
import org.circuitpce.tools.input.NetworkFile;

/** The demonstration's route reflector, and the file by which its links are cut and mended. */
final class DemoFeed implements Closeable {
    /** One that anybody may bind. */
    private static final int PORT = 1790;
    private static final InetAddress SOURCE = InetAddresses.forString("127.0.179.1");
    private static final List<String> NODE_LEAVES = List.of("longitude", "latitude");
    private static final List<String> LINK_LEAVES = List.of("local-address", "circuit-pce-sr:local-interface-id");

    private final Path cutFile;
    private final Feed feed;
    private final CutLinks cutLinks;

    DemoFeed(NetworkFile file, Restconf restconf) throws IOException, InterruptedException {
        final var network = new IsisNetwork(file.network());
        restconf.change("PUT", Restconf.NETWORK, namesAndPlaces(file));
        restconf.change("PUT", Feed.SETTINGS, Feed.settings(SOURCE, PORT, ""));
        cutFile = Files.createTempFile("circuit-pce-cut-links", ".txt");
        cutFile.toFile().deleteOnExit();
        feed = new Feed(SOURCE, List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), PORT)), Feed.USUAL_AS,
            network.without(List.of()), news -> { });
        cutLinks = new CutLinks(cutFile, network, feed, news -> { });
    }

    /** What BGP-LS cannot tell: where the nodes are, and what the operator calls the links. */
    private static String namesAndPlaces(NetworkFile file) throws IOException {
        var network = file.network().value().getAsJsonObject().deepCopy();
        Map.of("node", NODE_LEAVES, ImportedNetwork.LINKS, LINK_LEAVES).forEach((list, kept) ->
            ShownLsp.list(network, list).map(entry -> entry.getAsJsonObject().get("circuit-pce-topology:te"))
                .filter(Objects::nonNull).forEach(te -> te.getAsJsonObject().keySet().retainAll(kept)));
        return "{\"ietf-network:network\":[" + network + "]}";
    }

    /** What the PCE says of the peer, once it has the whole table. */
    Optional<String> told(Restconf restconf) throws IOException, InterruptedException {
        return restconf.state(Feed.SETTINGS + "/peer=" + Addresses.text(SOURCE) + "/state")
            .map(JsonElement::getAsJsonObject).filter(state -> state.get("table").getAsString().equals("synchronised"))
            .map(state -> Addresses.text(SOURCE) + " has told " + state.get("nodes") + " routers and "
                + state.get("links") + " one-way links");
    }

    /** Makes these the links that are withdrawn. */
    void cut(List<String> links) throws IOException {
        // In one step, since an empty file would mend the links for a moment.
        Files.move(Files.write(Files.createTempFile("circuit-pce-cut-links", ".new"), links), cutFile,
            StandardCopyOption.ATOMIC_MOVE);
    }

    Path cutFile() {
        return cutFile;
    }

    @Override
    public void close() throws IOException {
        cutLinks.close();
        feed.close();
    }
}
