/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.tools.bench;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.circuitpce.api.message.PcepMessage;
import org.circuitpce.impl.pcep.codec.CodecLimits;
import org.circuitpce.impl.pcep.codec.Decoded;
import org.circuitpce.impl.pcep.codec.Extensions;
import org.circuitpce.impl.pcep.codec.PcepDecoder;
import org.circuitpce.impl.pcep.codec.PcepEncoder;
import org.circuitpce.impl.pcep.extension.BuiltInExtensions;
import org.circuitpce.impl.wire.Wire;
import org.circuitpce.impl.wire.WireLsp;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** A report of a permanent LSP with five hops, through the Netty handlers. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
@Fork(1)
public class CodecBenchmark {
    private final Extensions registry = new Extensions(BuiltInExtensions.ALL);
    private final EmbeddedChannel channel = new EmbeddedChannel(new PcepDecoder(registry, CodecLimits.DEFAULT),
        new PcepEncoder(registry));
    private final byte[] bytes = Wire.bytes(new WireLsp(1, "192.0.2.1", "192.0.2.9").strict(true)
        .recomputation(Wire.PERMANENT).bandwidth(1_000_000).on(List.of(24001, 24002, 24003, 24004, 24005)).report());
    private final PcepMessage message = decode();

    @Benchmark
    public PcepMessage decode() {
        channel.writeInbound(Unpooled.wrappedBuffer(bytes));
        return channel.<Decoded.Message>readInbound().message();
    }

    @Benchmark
    public boolean encode() {
        channel.writeOutbound(message);
        return channel.<ByteBuf>readOutbound().release();
    }
}
