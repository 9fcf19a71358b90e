// Put the cursor on a class's name, and use the lightbulb or the right-click menu.

export class Track {
  constructor(
    readonly title: string,
    readonly seconds: number,
  ) {}
}

export class Playlist {
  readonly duration: number;
  position = 0;

  constructor(
    public name: string,
    readonly tracks: Track[],
    public createdAt = new Date(),
  ) {
    this.duration = tracks.reduce((sum, track) => sum + track.seconds, 0);
  }

  skip(): void {
    this.position++;
  }
}
