/** What the page around a viewer offers it and allows it. */
export interface Host {
  /** Whether settings, packs and terrain may be kept in the browser. */
  mayStore: boolean;
  /** Addresses given by the server that sent the page. */
  offers: {
    /** A world to open at once. */
    open?: string;
    /** Ready-made terrain of that world, which follows the save. */
    live?: string;
    /** The jar of the game that is installed on the server's computer. */
    game?: string;
  };
}
