/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.engine.spi.EngineSettings;
import org.circuitpce.impl.pcep.codec.Extensions;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.pcep.session.Callers;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.PcepServer;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.pcep.session.SessionListener;
import org.circuitpce.impl.pcep.session.SessionSettings;
import org.circuitpce.tools.input.LspPlan;
import org.circuitpce.tools.simulator.RouterProfile;
import org.circuitpce.tools.simulator.Simulator;

/**
 * Lets the simulated routers answer updates from a stand-in on loopback, so that the time which their own JVM takes to
 * load and compile that code is not charged to the PCE's first failure. The PCE sees nothing of it.
 */
final class DriverWarmUp implements SessionListener {
    private final AtomicInteger answers = new AtomicInteger();

    private DriverWarmUp() {
    }

    static void play(List<LspPlan> plans, RouterProfile profile) throws IOException, InterruptedException {
        var address = InetAddress.getLoopbackAddress();
        int port;
        try (var free = new ServerSocket(0, 1, address)) {
            port = free.getLocalPort();
        }
        var standIn = new DriverWarmUp();
        var listening = new CompletableFuture<PcepServer.Status>();
        try (var server = new PcepServer(port, new Extensions(BuiltInExtensions.ALL), standIn, Callers.ofThisHost(),
            listening::complete)) {
            server.configure(List.of(address), SessionSettings.DEFAULT, EngineSettings.DEFAULT.backOff());
            Scenario.require(listening.join().listening(), "the stand-in for the PCE cannot listen on port " + port);
            try (var routers = new Simulator(List.of(new InetSocketAddress(address, port)), profile, plans, List.of(),
                    event -> { })) {
                Target.await("the routers' answers to the stand-in",
                    () -> routers.allConnected() && standIn.answers.get() >= plans.size());
            }
        }
    }

    /** Each LSP is sent its own path backwards, which makes its router set up a new instance. */
    @Override
    public void received(Router router, PcepMessage message, Runnable done) {
        message.first(LspObject.class).filter(lsp -> lsp.plspId() != 0).ifPresent(lsp -> {
            if (lsp.has(LspObject.SYNC)) {
                router.send(PcepMessage.of(MessageType.UPDATE,
                    new Srp(0, lsp.plspId(), message.first(Srp.class).orElseThrow().tlvs()),
                    new LspObject(lsp.plspId(), LspObject.DELEGATE | LspObject.ADMIN_UP, Tlvs.NONE),
                    new ExplicitRoute(Lists.reverse(message.first(ExplicitRoute.class).orElseThrow().hops())),
                    message.first(Lspa.class).orElseThrow()));
            } else if (!lsp.has(LspObject.REMOVE)) {
                answers.incrementAndGet();
            }
        });
        done.run();
    }

    @Override
    public void opening(Router router, Handshake.Progress progress) {
        // Only reports matter.
    }

    @Override
    public void established(Router router, Negotiated negotiated) {
        // Only reports matter.
    }

    @Override
    public void ended(Router router) {
        // Only reports matter.
    }
}
