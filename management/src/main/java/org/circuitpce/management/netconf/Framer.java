/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
package org.circuitpce.management.netconf;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;
import org.opendaylight.netconf.api.DocumentedException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Cuts a client's bytes into {@link Request}s (RFC 6242, section 4). OpenDaylight's framing has no bound, and its time
 * grows with the square of the number of chunks. A request that grows too large is passed on at once, to be refused,
 * and its rest is dropped as it comes.
 */
final class Framer extends ByteToMessageDecoder {
    private static final Logger LOG = LoggerFactory.getLogger(Framer.class);
    private static final byte[] END = "]]>]]>".getBytes(StandardCharsets.US_ASCII);
    private static final Pattern CHUNK = Pattern.compile("\\s{0,8}\n#(?:#|([1-9]\\d{0,9}))\n");
    private static final int MAX_CHUNK_HEADER = 24;

    private final Budget.Share share;
    private final BooleanSupplier greeted;
    private final BooleanSupplier chunked;
    private Request request;
    private long leftOfChunk;
    private boolean broken;

    /** Whether the hellos have been exchanged, and whether they agreed on chunks, is asked anew for each message. */
    Framer(Budget.Share share, BooleanSupplier greeted, BooleanSupplier chunked) {
        this.share = share;
        this.greeted = greeted;
        this.chunked = chunked;
        request = new Request(share);
    }

    @Override
    protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        if (broken) {
            in.skipBytes(in.readableBytes());
        } else if (!chunked.getAsBoolean()) {
            int end = ByteBufUtil.indexOf(Unpooled.wrappedBuffer(END), in);
            take(context, in, end < 0 ? Math.max(0, in.readableBytes() - END.length + 1) : end - in.readerIndex(), out);
            if (end >= 0 && !broken) {
                in.skipBytes(END.length);
                finish(context, out);
            }
        } else if (leftOfChunk > 0) {
            int length = (int) Math.min(leftOfChunk, in.readableBytes());
            leftOfChunk -= length;
            take(context, in, length, out);
        } else {
            readChunkHeader(context, in, out);
        }
    }

    private void readChunkHeader(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
        var header = CHUNK.matcher(in.toString(in.readerIndex(), Math.min(in.readableBytes(), MAX_CHUNK_HEADER),
            StandardCharsets.ISO_8859_1));
        if (header.lookingAt()) {
            in.skipBytes(header.end());
            if (header.group(1) == null) {
                finish(context, out);
            } else {
                leftOfChunk = Long.parseLong(header.group(1));
            }
        } else if (!header.hitEnd()) {
            giveUp(context, "a chunk's header is malformed");
        }
    }

    private void take(ChannelHandlerContext context, ByteBuf in, int length, List<Object> out) {
        if (length == 0 || request.isRefused()) {
            in.skipBytes(length);
            return;
        }
        request.append(ByteBufUtil.getBytes(in.readSlice(length)));
        if (!greeted.getAsBoolean() && (request.isRefused() || request.weight() > Budget.SMALL)) {
            giveUp(context, "its hello is larger than " + (Budget.SMALL >> 10) + " KiB");
        } else if (request.isRefused()) {
            out.add(request);
        }
    }

    private void finish(ChannelHandlerContext context, List<Object> out) {
        if (!greeted.getAsBoolean()) {
            try {
                request.parse();
                // OpenDaylight reads the hello itself.
                out.add(Unpooled.wrappedBuffer(request.text(), END.clone()));
            } catch (DocumentedException e) {
                giveUp(context, "its hello cannot be used: " + e.getMessage());
            }
            request.release();
        } else if (!request.isRefused()) {
            out.add(request);
        }
        request = new Request(share);
    }

    private void giveUp(ChannelHandlerContext context, String why) {
        LOG.warn("Closing {}: {}", context.channel(), why);
        broken = true;
        context.close();
    }
}
