/*
 * Copyright 2026 the Circuit PCE authors.
 * SPDX-License-Identifier: EPL-2.0
 */
/** What BGP-LS tells (RFC 9552): its routes, each peer's table of them, and the routers and links that follow. */
package org.circuitpce.impl.linkstate;
