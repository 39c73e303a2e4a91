"""`verify`: published figures beside freshly computed ones."""
