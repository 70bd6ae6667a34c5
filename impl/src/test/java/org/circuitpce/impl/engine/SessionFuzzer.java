/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.engine;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.net.InetAddresses;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.impl.pcep.codec.Codecs;
import org.circuitpce.impl.pcep.codec.Decoded;
import org.circuitpce.impl.pcep.session.EmbeddedSession;
import org.circuitpce.impl.pcep.session.Handshake;
import org.circuitpce.impl.pcep.session.Negotiated;
import org.circuitpce.impl.pcep.session.Router;
import org.circuitpce.impl.pcep.session.SessionListener;
import org.circuitpce.impl.store.Entries;
import org.circuitpce.impl.ted.Net;
import org.circuitpce.impl.wire.Wire;

/**
 * A target for Jazzer: the session machine, the engine and the mapping to YANG, fed by one router. Between messages,
 * the byte 0xFF and the one after it make something happen at the PCE.
 */
public final class SessionFuzzer implements SessionListener {
    private static final byte EVENT = (byte) 0xFF;

    private final Lab lab = Lab.diamond();
    private EmbeddedChannel channel = connect();

    private SessionFuzzer() {
    }

    public static void fuzzerTestOneInput(byte[] input) {
        var fuzzer = new SessionFuzzer();
        for (var in = ByteBuffer.wrap(input); in.remaining() >= 2; fuzzer.check()) {
            int at = in.position();
            if (in.get(at) == EVENT) {
                fuzzer.happen(in.getShort() & 0xFF);
            } else {
                int length = in.remaining() < 4 ? in.remaining()
                    : Math.min(in.remaining(), Math.max(4, in.getChar(at + 2)));
                in.position(at + length);
                fuzzer.feed(Arrays.copyOfRange(input, at, at + length));
            }
        }
        fuzzer.channel.finishAndReleaseAll();
    }

    /** Writes the inputs that a run starts from into a folder. */
    public static void main(String[] arguments) throws IOException {
        for (String seed : seeds()) {
            Files.write(Path.of(arguments[0], "seed" + seed.hashCode()), Wire.bytes(seed));
        }
    }

    static List<String> seeds() {
        var up = Wire.fullOpen(10, 2, 6, 8) + Wire.KEEPALIVE_MESSAGE;
        var policy = Wire.srPolicy(Lab.HEAD, 5, Lab.TAIL, 1);
        var apart = Wire.association(2, 1, Lab.HEAD, Wire.tlv(46, Wire.u32(0x11)));
        var route = Wire.bound(12, 9000) + Wire.objective(2) + Wire.object(10, Wire.hop(Net.address(3), true))
            + Wire.object(17, "00000000 22080000 00090002");
        return Stream.of(Lab.lsp(1, Wire.PERMANENT).bandwidth(8000).in(policy).with(route).syncReport(),
            Lab.lsp(1, Wire.PLAIN).in(apart).syncReport() + Lab.lsp(2, null).ero("").in(apart).syncReport(),
            Lab.lsp(1, null).in(Wire.association(8, 1, Lab.HEAD, Wire.tlv(54, Wire.u32(2)))).syncReport(),
            Lab.lsp(1, Wire.FORCE).setupType(3).ero(Wire.srv6(5, "fc00:1::e:2", "fc00:2::e:4")).in(policy).report(),
            Lab.lsp(1, Wire.PLAIN).setupType(0).ero(Wire.hop(Lab.TAIL, true)).report()
                + Lab.lsp(1, 0).lspId(2).report(),
            Lab.lsp(1, null).strict(false).on(List.of(16004)).lspTlvs(Wire.tlv(55, "00000000 004570")).report(),
            Lab.lsp(1, 0).named("c.working").in(policy).report().replace("00001019", "00001099") + "ff06 ff02",
            Wire.message(Wire.PCREQ, Wire.request(1, 0x30, 1, Lab.HEAD, Lab.TAIL) + Wire.bandwidth(800) + route),
            Wire.message(Wire.PCNTF, Wire.object(12, "00000201" + Wire.tlv(2, Wire.u32(5)))))
            .map(part -> up + part + Wire.END_OF_SYNC + "ff00" + Wire.error(Wire.srp(1), 24, 2) + "ff02 ff04"
                + Lab.lsp(1, 0).on(Net.via(3)).report(2) + "ff03" + up + part + Lab.lsp(1, 0).removal(0)).toList();
    }

    private EmbeddedChannel connect() {
        return EmbeddedSession.open(InetAddresses.forString(Lab.HEAD), this);
    }

    private void feed(byte[] bytes) {
        if (channel.isOpen()) {
            channel.writeInbound(Unpooled.wrappedBuffer(bytes));
        }
    }

    private void happen(int what) {
        switch (what % 8) {
            case 0 -> lab.change(net -> net.link(2, 4).up ^= true);
            case 1 -> lab.change(net -> net.link(1, 3).sid += 1000);
            case 2 -> lab.pass(Duration.ofSeconds(31));
            case 3, 7 -> {
                channel.finishAndReleaseAll();
                if (what % 8 == 7) {
                    lab.restart();
                }
                channel = connect();
            }
            case 4 -> lab.command(operator -> operator.recompute(Lab.select(1)));
            case 5 -> lab.command(operator -> what < 128 ? operator.tearDown(Lab.select(1))
                : operator.restore(Lab.select(1), true));
            default -> {
                var order = new Order();
                order.bidirectional = false;
                order.protect = what > 127;
                lab.order(order.spec());
            }
        }
    }

    private void check() {
        lab.settle();
        channel.runPendingTasks();
        for (ByteBuf out = channel.readOutbound(); out != null; out = channel.readOutbound()) {
            assertThat(Codecs.decodeAll(Codecs.BUILT_IN, ByteBufUtil.hexDump(out)))
                .allMatch(Decoded.Message.class::isInstance);
            out.release();
        }
        lab.rethrowObserverFailure();
        lab.sink.lsps.values().forEach(Entries::of);
        lab.sink.peers.values().forEach(Entries::of);
        lab.sink.circuits.values().forEach(Entries::of);
        lab.store.durable.values().forEach(held -> assertThat(Entries.storedAndRead(held).placement())
            .isEqualTo(held.placement()));
    }

    @Override
    public void opening(Router router, Handshake.Progress progress) {
        lab.watch(() -> lab.engine.opening(router, progress));
    }

    @Override
    public void established(Router router, Negotiated negotiated) {
        lab.watch(() -> lab.engine.established(router, negotiated));
    }

    @Override
    public void received(Router router, PcepMessage message, Runnable done) {
        lab.watch(() -> lab.engine.received(router, message));
        done.run();
    }

    @Override
    public void ended(Router router) {
        lab.watch(() -> lab.engine.ended(router));
    }
}
