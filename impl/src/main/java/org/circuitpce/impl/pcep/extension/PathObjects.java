/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import io.netty.buffer.ByteBuf;
import java.util.stream.Stream;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.MalformedException;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.extension.WireAddresses;
import org.circuitpce.api.object.Bandwidth;
import org.circuitpce.api.object.EndPoints;
import org.circuitpce.api.object.Lspa;
import org.circuitpce.api.object.Metric;
import org.circuitpce.api.object.NoPath;
import org.circuitpce.api.object.RequestParameters;
import org.circuitpce.api.object.Svec;
import org.circuitpce.api.tlv.MissingRequest;
import org.circuitpce.api.tlv.NoPathVector;

/** The objects of RFC 5440 that ask for a path and constrain it. */
final class PathObjects implements PcepExtension {
    private static final int UNMET_CONSTRAINTS_FOLLOW = 0x8000;
    private static final int BOUND = 0x01;
    private static final int COMPUTED = 0x02;

    @Override
    public void register(ExtensionRegistry registry) {
        registry.object(RequestParameters.CLASS, 1, RequestParameters.class, Handler.of(
            (in, nested) -> new RequestParameters(in.readInt(), in.readUnsignedInt(), nested.readTlvs(in)),
            (rp, out, nested) -> nested.writeTlvs(rp.tlvs(), out.writeInt(rp.flags()).writeInt((int) rp.requestId()))));

        registry.object(NoPath.CLASS, 1, NoPath.class, Handler.of(
            (in, nested) -> new NoPath(in.readUnsignedByte(), (in.readShort() & UNMET_CONSTRAINTS_FOLLOW) != 0,
                nested.readTlvs(in.skipBytes(1))),
            (noPath, out, nested) -> nested.writeTlvs(noPath.tlvs(), out.writeByte(noPath.issue())
                .writeShort(noPath.unmetConstraintsFollow() ? UNMET_CONSTRAINTS_FOLLOW : 0).writeZero(1))));

        registry.tlv(NoPathVector.TYPE, NoPathVector.class, Handler.of(
            (in, nested) -> new NoPathVector(in.readInt()),
            (vector, out, nested) -> out.writeInt(vector.flags())));

        registry.object(Svec.CLASS, 1, Svec.class, Handler.of(
            (in, nested) -> new Svec(in.skipBytes(1).readUnsignedMedium(),
                Stream.generate(in::readUnsignedInt).limit(in.readableBytes() / Integer.BYTES).toList()),
            (set, out, nested) -> {
                out.writeInt(set.flags());
                set.requestIds().forEach(id -> out.writeInt(id.intValue()));
            }));
        registry.tlv(MissingRequest.TYPE, MissingRequest.class, Handler.of(
            (in, nested) -> new MissingRequest(in.readUnsignedInt()),
            (missing, out, nested) -> out.writeInt((int) missing.requestId())));
        registry.object(EndPoints.CLASS, 1, EndPoints.class, endPoints(WireAddresses.IPV4));
        registry.object(EndPoints.CLASS, 2, EndPoints.class, endPoints(WireAddresses.IPV6));
        registry.object(Bandwidth.CLASS, 1, Bandwidth.class, bandwidth(false));
        registry.object(Bandwidth.CLASS, 2, Bandwidth.class, bandwidth(true));

        registry.object(Metric.CLASS, 1, Metric.class, Handler.of(
            (in, nested) -> readMetric(in),
            (metric, out, nested) -> out.writeZero(2)
                .writeByte((metric.bound() ? BOUND : 0) | (metric.computed() ? COMPUTED : 0))
                .writeByte(metric.metricType()).writeFloat(metric.value())));

        registry.object(Lspa.CLASS, 1, Lspa.class, Handler.of(
            (in, nested) -> new Lspa(in.readInt(), in.readInt(), in.readInt(), in.readUnsignedByte(),
                in.readUnsignedByte(), in.readUnsignedByte(), nested.readTlvs(in.skipBytes(1))),
            (lspa, out, nested) -> nested.writeTlvs(lspa.tlvs(), out.writeInt(lspa.excludeAny())
                .writeInt(lspa.includeAny()).writeInt(lspa.includeAll()).writeByte(lspa.setupPriority())
                .writeByte(lspa.holdingPriority()).writeByte(lspa.flags()).writeZero(1))));
    }

    private static Handler<EndPoints> endPoints(int size) {
        return Handler.of(
            (in, nested) -> new EndPoints(WireAddresses.read(in, size), WireAddresses.read(in, size)),
            (ends, out, nested) -> WireAddresses.write(ends.destination(), WireAddresses.write(ends.source(), out)));
    }

    private static Handler<Bandwidth> bandwidth(boolean existing) {
        return Handler.of(
            (in, nested) -> {
                float value = in.readFloat();
                if (!Float.isFinite(value) || value < 0) {
                    throw new MalformedException("a bandwidth of " + value);
                }
                return new Bandwidth(value, existing);
            },
            (bandwidth, out, nested) -> out.writeFloat(bandwidth.bytesPerSecond()));
    }

    private static Metric readMetric(ByteBuf in) throws MalformedException {
        int flags = in.skipBytes(2).readUnsignedByte();
        var metric = new Metric(in.readUnsignedByte(), (flags & BOUND) != 0, (flags & COMPUTED) != 0, in.readFloat());
        if (metric.bound() && (Float.isNaN(metric.value()) || metric.value() < 0)) {
            throw new MalformedException("a metric bound of " + metric.value());
        }
        return metric;
    }
}
