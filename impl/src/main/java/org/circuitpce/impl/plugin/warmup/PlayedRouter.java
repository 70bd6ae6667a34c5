/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.plugin.warmup;

import io.netty.buffer.ByteBuf;
import io.netty.channel.embedded.EmbeddedChannel;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.circuitpce.api.Bytes;
import org.circuitpce.api.SetupType;
import org.circuitpce.api.message.MessageType;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.api.object.ExplicitRoute;
import org.circuitpce.api.object.LspObject;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.object.Srp;
import org.circuitpce.api.route.Hop;
import org.circuitpce.api.route.Nai;
import org.circuitpce.api.route.SrSegment;
import org.circuitpce.api.tlv.LspExtendedFlags;
import org.circuitpce.api.tlv.LspIdentifiers;
import org.circuitpce.api.tlv.PathRecomputation;
import org.circuitpce.api.tlv.PathSetupType;
import org.circuitpce.api.tlv.SetupTypeCapability;
import org.circuitpce.api.tlv.SrCapability;
import org.circuitpce.api.tlv.StatefulCapability;
import org.circuitpce.api.tlv.SymbolicPathName;
import org.circuitpce.api.tlv.Tlvs;
import org.circuitpce.impl.pcep.codec.CodecLimits;
import org.circuitpce.impl.pcep.codec.Decoded;
import org.circuitpce.impl.pcep.codec.PcepDecoder;
import org.circuitpce.impl.pcep.codec.PcepEncoder;
import org.circuitpce.impl.pcep.codec.Registry;
import org.circuitpce.impl.pcep.lsp.Bandwidths;
import org.circuitpce.impl.pcep.session.Counters;
import org.circuitpce.impl.pcep.session.Credentials;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Offer;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.pcep.session.SessionListener;

/** A router without a socket, which takes every update. Each message is encoded and decoded on its way. */
final class PlayedRouter implements Router {
    private static final List<Tlvs> FLAGS = List.of(Tlvs.of(new PathRecomputation(true, false)),
        Tlvs.of(new PathRecomputation(false, false)), Tlvs.of(new PathRecomputation(false, false)), Tlvs.NONE);
    private static final int DELEGATED = LspObject.DELEGATE | LspObject.ADMIN_UP;
    private static final int UP = DELEGATED | LspObject.UP << LspObject.STATE_SHIFT;
    private static final int LOWEST_PRIORITY = 7;
    private static final long BANDWIDTH = 1_000_000;

    private final Map<Integer, Instance> lsps = new HashMap<>();
    private final Counters counters = new Counters();
    private final int node;
    private final InetAddress address;
    private final Supplier<Registry> registry;
    private final SessionListener pce;
    private final EmbeddedChannel wire;

    PlayedRouter(int node, Supplier<Registry> registry, SessionListener pce) {
        this.node = node;
        this.registry = registry;
        this.pce = pce;
        address = Ladder.address(node);
        wire = new EmbeddedChannel(new PcepEncoder(registry), new PcepDecoder(registry, CodecLimits.DEFAULT));
    }

    synchronized void synchronise(int count) {
        var ours = new Open(Open.VERSION, 0, 0, 0, Offer.EVERYTHING.tlvs(registry.get()));
        var theirs = new Open(Open.VERSION, 0, 0, 0, Tlvs.of(ours.tlvs().first(StatefulCapability.class).orElseThrow(),
            new SetupTypeCapability(List.of(SetupType.SR_MPLS),
                Tlvs.of(new SrCapability(false, false, 2 * Ladder.LENGTH)))));
        pce.opening(this, new Handshake.Progress(true, ours, Optional.of(theirs)));
        pce.established(this, Negotiated.of(ours, theirs, registry.get()));
        for (int plspId = 1; plspId <= count; plspId++) {
            lsps.put(plspId, new Instance(plspId, 1, IntStream.rangeClosed(node + 1, tail(plspId))
                .mapToObj(this::hopTo).toList()));
            report(lsps.get(plspId), 0, UP | LspObject.SYNC);
        }
        tell(PcepMessage.of(MessageType.REPORT, new LspObject(0, 0, Tlvs.NONE), new ExplicitRoute(List.of())));
    }

    /** Every second router makes the new instance before it breaks the old one. */
    @Override
    public synchronized void send(PcepMessage message) {
        var taken = carry(message);
        taken.first(LspObject.class).map(lsp -> lsps.get(lsp.plspId())).ifPresent(old -> {
            var made = new Instance(old.plspId(), old.lspId() + node % 2,
                taken.first(ExplicitRoute.class).orElseThrow().hops());
            lsps.put(made.plspId(), made);
            report(made, taken.first(Srp.class).orElseThrow().id(), UP);
            if (made.lspId() != old.lspId()) {
                report(old, 0, DELEGATED | LspObject.REMOVE);
            }
        });
    }

    /** Most routers name the adjacency beside its label. */
    private Hop hopTo(int next) {
        return Hop.strict(SrSegment.ofLabel(Ladder.label(next), node == 0 ? Optional.empty()
            : Optional.of(new Nai.Adjacency(Ladder.port(next - 1, next), Ladder.port(next, next - 1)))));
    }

    private static int tail(int plspId) {
        return Ladder.MIDDLE + 1 + plspId % 3 * 2;
    }

    private void report(Instance lsp, long srpId, int flags) {
        tell(PcepMessage.of(MessageType.REPORT, new Srp(0, srpId, Tlvs.of(new PathSetupType(SetupType.SR_MPLS))),
            new LspObject(lsp.plspId(), flags, Tlvs.of(
                new LspIdentifiers(address, lsp.lspId(), lsp.plspId(), address, Ladder.address(tail(lsp.plspId()))),
                new SymbolicPathName(Bytes.utf8("warm-up-" + lsp.plspId())),
                new LspExtendedFlags(Set.of(LspExtendedFlags.STRICT_PATH)))),
            new ExplicitRoute(lsp.hops()),
            new Lspa(0, 0, 0, LOWEST_PRIORITY, LOWEST_PRIORITY, 0, FLAGS.get(lsp.plspId() % FLAGS.size())),
            Bandwidths.object(BANDWIDTH)));
    }

    private void tell(PcepMessage message) {
        pce.received(this, carry(message), () -> { });
    }

    private PcepMessage carry(PcepMessage message) {
        wire.writeOutbound(message);
        wire.writeInbound(wire.<ByteBuf>readOutbound());
        return wire.<Decoded.Message>readInbound().message();
    }

    @Override
    public InetAddress address() {
        return address;
    }

    @Override
    public InetAddress localAddress() {
        return InetAddress.getLoopbackAddress();
    }

    @Override
    public Credentials credentials() {
        return Credentials.NONE;
    }

    @Override
    public Counters counters() {
        return counters;
    }

    @Override
    public void close(int reason, String why) {
        pce.ended(this);
    }

    @Override
    public void unknownRequest() {
        // It makes no requests.
    }

    private record Instance(int plspId, int lspId, List<Hop> hops) {
    }
}
