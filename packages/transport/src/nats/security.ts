// The connection settings that go with a broker's URL. They are part of the library's public types.

/** Credentials here take precedence over those in the URL. The files are read again for every connection. */
export interface NatsSecurity {
  readonly token?: string;
  readonly user?: string;
  readonly password?: string;
  /** The path of a credentials file. */
  readonly creds?: string;
  /** The path of the PEM certificate that signed the broker's. It turns TLS on, as a `tls://` URL does. */
  readonly ca?: string;
  /** The paths of this client's PEM certificate and key, for a broker that asks for them. */
  readonly cert?: string;
  readonly key?: string;
  /** The JetStream domain that holds the store, if it is not the broker's own, as behind a leaf node. */
  readonly domain?: string;
}
