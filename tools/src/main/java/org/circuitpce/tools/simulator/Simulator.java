/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.simulator;

import io.netty.channel.EventLoopGroup;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.BindException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.circuitpce.api.Bytes;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.util.Addresses;
import org.circuitpce.tools.input.LspPlan;

/** Plays routers until it is closed. */
public final class Simulator implements AutoCloseable {
    public static final List<InetSocketAddress> ON_THIS_HOST =
        List.of(new InetSocketAddress(InetAddress.getLoopbackAddress(), PcepServer.PORT));

    private final List<SimulatedRouter> routers = new ArrayList<>();
    private final EventLoopGroup loops;
    /** Like the next, it belongs to the simulator's thread. */
    private Optional<PathSelection> selection = Optional.empty();
    private boolean selectionIsDue;

    /**
     * Starts the head end of every planned LSP. The listener is called on the simulator's thread.
     *
     * @param pces called in turn, as the members of a cluster are
     * @param others routers to play even if they have no LSP of their own
     */
    public Simulator(List<InetSocketAddress> pces, RouterProfile profile, List<LspPlan> plans,
            Collection<InetAddress> others, Consumer<RouterEvent> listener) throws IOException {
        this(pces, router -> profile, plans, others, listener);
    }

    /** The same, with a profile for each router. */
    public Simulator(List<InetSocketAddress> pces, Function<InetAddress, RouterProfile> profiles, List<LspPlan> plans,
            Collection<InetAddress> others, Consumer<RouterEvent> listener) throws IOException {
        for (LspPlan plan : plans) {
            var vendor = profiles.apply(plan.source()).vendor();
            if (!vendor.setsUp(plan.setup().code())) {
                throw new IOException(Bytes.utf8(plan.name()).toText() + " is set up by " + plan.setup()
                    + ", which " + vendor + " does not offer");
            }
        }
        var byRouter = plans.stream()
            .collect(Collectors.groupingBy(LspPlan::source, LinkedHashMap::new, Collectors.toList()));
        others.forEach(address -> byRouter.putIfAbsent(address, List.of()));
        for (InetAddress address : byRouter.keySet()) {
            for (InetSocketAddress pce : pces) {
                requireUsable(address, pce);
            }
        }
        byRouter.forEach((address, own) -> routers.add(
            new SimulatedRouter(callers(address, profiles.apply(address)), profiles.apply(address), own,
                listener.andThen(event -> selectSoon()))));
        loops = new NioEventLoopGroup(1, new DefaultThreadFactory("simulator"));
        routers.forEach(router -> router.connect(loops.next(), pces));
    }

    private static void requireUsable(InetAddress address, InetSocketAddress pce) throws IOException {
        if (!Addresses.sameFamily(address, pce.getAddress())) {
            throw new IOException("the router " + Addresses.text(address) + " cannot reach a PCE at "
                + Addresses.text(pce.getAddress()) + "; give --pce an address of its family");
        }
        if (!isOfThisHost(address)) {
            throw new IOException(Addresses.text(address) + " is not an address of this host; give the head ends "
                + "addresses that are, such as those in 127.0.0.0/8 on Linux");
        }
    }

    private static List<InetAddress> callers(InetAddress first, RouterProfile profile) {
        return Stream.concat(Stream.of(first), profile.rudeness().stream()
            .flatMap(rudeness -> rudeness.addresses().getOrDefault(first, List.of()).stream())
            .filter(other -> Addresses.sameFamily(first, other) && isOfThisHost(other))).distinct().toList();
    }

    private static boolean isOfThisHost(InetAddress address) {
        try (var socket = new Socket()) {
            socket.bind(new InetSocketAddress(address, 0));
            return true;
        } catch (BindException e) {
            return false;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Has every router that is connected delete all its LSPs. */
    public void removeLsps() {
        routers.forEach(SimulatedRouter::removeLsps);
    }

    /**
     * From now on the routers call an LSP that a PCE created down if its packets do not arrive, as when they meet one
     * of these adjacency SIDs, and call the most preferred of a policy's other LSPs active.
     */
    public void selectPaths(Adjacencies network, Set<Integer> cutSids) {
        var how = new PathSelection(Forwarding.of(network, routers), Set.copyOf(cutSids));
        loops.execute(() -> {
            selection = Optional.of(how);
            select();
        });
    }

    /** What happens at one router may decide whether the packets of another arrive. */
    private void selectSoon() {
        if (selection.isPresent() && !selectionIsDue && !loops.isShuttingDown()) {
            selectionIsDue = true;
            loops.execute(this::select);
        }
    }

    private void select() {
        selectionIsDue = false;
        routers.forEach(router -> router.selectPaths(selection.orElseThrow()));
    }

    /** Where a packet of each LSP with labels goes now, transit policies included. Not for the listener to call. */
    public List<Trace> traces(Adjacencies network) {
        return loops.submit(() -> Forwarding.of(network, routers).traces()).syncUninterruptibly().getNow();
    }

    public boolean allConnected() {
        return routers.stream().allMatch(SimulatedRouter::isConnected);
    }

    /** Whether each has had a session, which is all that can be asked of routers that reboot. */
    public boolean allHaveCalled() {
        return routers.stream().allMatch(SimulatedRouter::hasHadSession);
    }

    @Override
    public void close() {
        loops.shutdownGracefully(0, 2, TimeUnit.SECONDS).awaitUninterruptibly();
    }
}
