/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.impl.pcep.extension;

import org.circuitpce.api.PcepError;
import org.circuitpce.api.extension.ExtensionRegistry;
import org.circuitpce.api.extension.Handler;
import org.circuitpce.api.extension.PcepExtension;
import org.circuitpce.api.object.Close;
import org.circuitpce.api.object.ErrorObject;
import org.circuitpce.api.object.NotificationObject;
import org.circuitpce.api.object.Open;
import org.circuitpce.api.tlv.OverloadDuration;

/** The objects of RFC 5440 that run a session. */
final class SessionObjects implements PcepExtension {
    @Override
    public void register(ExtensionRegistry registry) {
        registry.object(Open.CLASS, 1, Open.class, Handler.of(
            (in, nested) -> new Open(in.readUnsignedByte() >> 5, in.readUnsignedByte(), in.readUnsignedByte(),
                in.readUnsignedByte(), nested.readTlvs(in)),
            (open, out, nested) -> nested.writeTlvs(open.tlvs(), out.writeByte(open.version() << 5)
                .writeByte(open.keepalive()).writeByte(open.deadTimer()).writeByte(open.sessionId()))));

        registry.object(NotificationObject.CLASS, 1, NotificationObject.class, Handler.of(
            (in, nested) -> new NotificationObject(in.skipBytes(2).readUnsignedByte(), in.readUnsignedByte(),
                nested.readTlvs(in)),
            (notice, out, nested) -> nested.writeTlvs(notice.tlvs(),
                out.writeZero(2).writeByte(notice.type()).writeByte(notice.value()))));

        registry.tlv(OverloadDuration.TYPE, OverloadDuration.class, Handler.of(
            (in, nested) -> new OverloadDuration(in.readUnsignedInt()),
            (duration, out, nested) -> out.writeInt((int) duration.seconds())));

        registry.object(ErrorObject.CLASS, 1, ErrorObject.class, Handler.of(
            (in, nested) -> new ErrorObject(new PcepError(in.skipBytes(2).readUnsignedByte(), in.readUnsignedByte()),
                nested.readTlvs(in)),
            (object, out, nested) -> nested.writeTlvs(object.tlvs(),
                out.writeZero(2).writeByte(object.error().type()).writeByte(object.error().value()))));

        registry.object(Close.CLASS, 1, Close.class, Handler.of(
            (in, nested) -> new Close(in.skipBytes(3).readUnsignedByte(), nested.readTlvs(in)),
            (close, out, nested) -> nested.writeTlvs(close.tlvs(), out.writeZero(3).writeByte(close.reason()))));
    }
}
